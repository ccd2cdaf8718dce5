package dev.rowgraph.internal.schema;

import java.util.List;

/**
 * A primary key or unique key.
 *
 * @param name as the database names it in an error
 * @param strict false if a read may find duplicates: before a deferred check, or in tables that inherit from this one
 */
public record UniqueKey(String name, List<String> columns, boolean strict) {
    public UniqueKey(String name, List<String> columns) {
        this(name, columns, true);
    }
}
