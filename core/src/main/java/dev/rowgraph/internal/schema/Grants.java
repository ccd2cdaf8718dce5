package dev.rowgraph.internal.schema;

import java.util.Map;
import java.util.Set;

/**
 * What the database's user may do with one table.
 *
 * @param onTable what it may do with at least one column
 * @param byColumn for the columns that allow less than that
 */
public record Grants(Set<Privilege> onTable, Map<String, Set<Privilege>> byColumn) {
    public static final Grants ALL = new Grants(Set.of(Privilege.values()), Map.of());

    public boolean allow(Privilege privilege, String column) {
        return byColumn.getOrDefault(column, onTable).contains(privilege);
    }
}
