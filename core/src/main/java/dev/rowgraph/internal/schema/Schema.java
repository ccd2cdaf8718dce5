package dev.rowgraph.internal.schema;

import java.util.List;

/**
 * @param names the schemas that were read, of which the first is the main one; a name is empty where the database has no schemas
 * @param tables ordered by schema and name, and without {@link OwnTables Rowgraph's own}
 * @param warnings what was left out or cannot be relied on, for the log at the start
 */
public record Schema(List<String> names, List<Table> tables, List<String> warnings) {
    public Schema {
        tables = tables.stream()
                .filter(table -> !OwnTables.include(table.name()))
                .toList();
    }
}
