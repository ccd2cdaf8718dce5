package dev.rowgraph.internal.schema;

import dev.rowgraph.internal.Spi;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A primary key or unique key.
 *
 * @param name as the database names it in an error
 * @param strict false if a read may find duplicates: before a deferred check, or in tables that inherit from this one
 * @param nullsEqual whether it takes null for a value like any other, as {@code nulls not distinct} says
 * @param condition the SQL for the rows that a partial index covers, with unqualified columns; null for all rows
 */
@Spi
public record UniqueKey(
        String name,
        List<String> columns,
        boolean strict,
        boolean nullsEqual,
        ForeignKey.Deferral deferral,
        @Nullable String condition) {
    public UniqueKey(String name, List<String> columns) {
        this(name, columns, true, false, ForeignKey.Deferral.NEVER, null);
    }
}
