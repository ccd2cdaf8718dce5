package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.domain.JunctionOptions;
import java.util.List;

/** A declared relation through a junction. */
final class JunctionSpec extends RelationSpec<JunctionOptions> implements JunctionOptions {
    final EntityType through;
    final EntityType target;

    /** Empty for the junction's one foreign key to that side. */
    List<Column<?>> from = List.of();

    List<Column<?>> to = List.of();

    JunctionSpec(Relation<?> relation, EntityType through, EntityType target) {
        super(relation);
        this.through = requireNonNull(through, "through");
        this.target = requireNonNull(target, "target");
    }

    @Override
    public JunctionOptions from(Column<?>... junctionColumns) {
        return set(() -> from = DefinitionBuilder.allOf(through, List.of(junctionColumns)));
    }

    @Override
    public JunctionOptions to(Column<?>... junctionColumns) {
        return set(() -> to = DefinitionBuilder.allOf(through, List.of(junctionColumns)));
    }
}
