package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.ForeignKeyOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A declared foreign key. */
final class ForeignKeySpec extends RelationSpec<ForeignKeyOptions> implements ForeignKeyOptions {
    final List<Column<?>> columns;

    @Nullable
    EntityType target;

    /** Empty for whatever the constraint says, or else the primary key. */
    List<Column<?>> targetColumns = List.of();

    List<Column<?>> readOnlyColumns = List.of();
    boolean soft;

    ForeignKeySpec(ToOne relation, List<Column<?>> columns) {
        super(relation);
        require(!columns.isEmpty(), "needs at least one column");
        this.columns = columns;
    }

    @Override
    public ForeignKeyOptions references(EntityType type) {
        return set(() -> target = requireNonNull(type, "target"));
    }

    @Override
    public ForeignKeyOptions references(Column<?>... referenced) {
        require(referenced.length > 0, "must refer to at least one column");
        references(referenced[0].type());
        return set(() -> targetColumns = DefinitionBuilder.allOf(referenced[0].type(), List.of(referenced)));
    }

    @Override
    public ForeignKeyOptions soft() {
        return set(() -> soft = true);
    }

    @Override
    public ForeignKeyOptions readOnly(Column<?>... unwritten) {
        return set(() -> readOnlyColumns = DefinitionBuilder.allOf(handle.type(), List.of(unwritten)));
    }
}
