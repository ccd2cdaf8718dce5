package dev.rowgraph.internal.mapping;

import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.write.pass.Access;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A property that holds related objects. */
final class RelationProperty extends Property {
    final Link link;
    final ClassPlan target;

    /** Whether several holders can have the same row in it. */
    final boolean shares;

    /** Whether it leads back to its own record through records alone. It is set once, before the plan is shared. */
    boolean recursive;

    /** Whether a derived attribute of its class reads it. It too is set before the plan is shared. */
    boolean feedsDerived;

    RelationProperty(Access access, Link link, ClassPlan target) {
        super(access);
        this.link = link;
        this.target = target;
        shares = link.owning() || link.viaJunction();
    }

    /** Whether the relation was loaded, and not merely so far as a derived attribute needs it. */
    boolean isLoaded(Row row) {
        Members members = row.members(link);
        return (members != null ? members.loaded() : row.has(link))
                && (!feedsDerived || rows(row).stream().allMatch(target::canBeMadeFrom));
    }

    /** The loaded rows, whether there can be one or many. */
    List<Row> rows(Row row) {
        return row.loaded(link);
    }

    /** The loaded relation as the property holds it. */
    @Nullable
    Object read(Row row, Function<Row, Object> mapper) {
        Members members = row.members(link);
        if (members == null) {
            Row single = row.related(link);
            return container.wrap(single == null ? null : mapper.apply(single));
        }
        List<Row> rows = members.rows();
        Object[] objects = new Object[rows.size()];
        for (int i = 0; i < objects.length; i++) {
            objects[i] = mapper.apply(rows.get(i));
        }
        return container.collect(objects, members.window());
    }
}
