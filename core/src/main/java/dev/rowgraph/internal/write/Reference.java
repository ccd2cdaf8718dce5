package dev.rowgraph.internal.write;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;

/**
 * The child's foreign key is to refer to the parent.
 *
 * @param link the owning direction
 * @param membership whether the parent's collection says so, and not the child's own to-one
 */
@Spi
public record Reference(GraphRow child, Link link, GraphRow parent, boolean membership) {
    /** The parent's column that this column of the child refers to. */
    public Field referenced(Field column) {
        return link.targetFields().get(link.sourceFields().indexOf(column));
    }

    /** Gives a column of the child its parent's value, and says whether that changed it. */
    public boolean set(Row entity, Field column, Object value) {
        if (column.same(entity.value(column), value)) {
            return false;
        }
        entity.change(column, value);
        // The reference may come from a collection, or from a copy of the row, and then outdates the entity's own
        // to-one.
        boolean own = !membership && link.listed() && entity.awaitsWrite(link);
        References.dropStale(entity, column, own ? link : null);
        return true;
    }
}
