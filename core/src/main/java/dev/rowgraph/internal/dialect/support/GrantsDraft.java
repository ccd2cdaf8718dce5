package dev.rowgraph.internal.dialect.support;

import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.Privilege;
import dev.rowgraph.internal.schema.TableName;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Collects grants that arrive column by column. */
public final class GrantsDraft {
    private final Map<TableName, Map<String, Set<Privilege>>> tables = new HashMap<>();

    /** Takes a row of schema, table, column and the names of privileges, which commas separate. */
    public void add(ResultSet row) throws SQLException {
        List<String> names = List.of(row.getString(4).toUpperCase(Locale.ROOT).split(","));
        tables.computeIfAbsent(new TableName(row.getString(1), row.getString(2)), table -> new HashMap<>())
                .put(
                        row.getString(3),
                        Stream.of(Privilege.values())
                                .filter(each -> names.contains(each.name()))
                                .collect(Collectors.toSet()));
    }

    /** Only for the tables on which something is not granted. */
    public Map<TableName, Grants> build() {
        Map<TableName, Grants> restricted = new HashMap<>();
        tables.forEach((table, columns) -> {
            Set<Privilege> onTable =
                    columns.values().stream().flatMap(Set::stream).collect(Collectors.toSet());
            Map<String, Set<Privilege>> lesser = new HashMap<>(columns);
            lesser.values().removeIf(onTable::equals);
            restricted.put(table, new Grants(onTable, lesser));
        });
        restricted.values().removeIf(Grants.ALL::equals);
        return restricted;
    }
}
