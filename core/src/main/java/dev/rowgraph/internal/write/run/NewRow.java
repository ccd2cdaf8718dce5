package dev.rowgraph.internal.write.run;

import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.write.GraphRow;
import java.util.Set;

/**
 * A row to insert.
 *
 * @param withheld the columns that its insert leaves null, to break a cycle
 */
record NewRow(GraphRow row, Set<Field> withheld) {
    Row entity() {
        return row.entity();
    }

    /** Whether the insert gives the column a value. */
    boolean sends(Field field) {
        Generator<?> generator = field.generator();
        return (field.insertable() || field.isAlwaysGenerated() || field.role() != null)
                && (generator == null || generator.inserted())
                && (entity().has(field) || withheld.contains(field));
    }
}
