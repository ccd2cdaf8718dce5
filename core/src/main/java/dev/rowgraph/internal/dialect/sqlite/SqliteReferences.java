package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.UniqueKey;
import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** SQLite keeps a foreign key as it was typed: in any letter case, perhaps without target columns, perhaps to nothing. */
final class SqliteReferences {
    private final Map<String, Table> tables = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
    private final List<String> warnings;

    private SqliteReferences(Schema schema) {
        warnings = new ArrayList<>(schema.warnings());
        schema.tables().forEach(table -> tables.put(table.schema() + "." + table.name(), table));
    }

    static Schema resolve(Schema schema) {
        SqliteReferences references = new SqliteReferences(schema);
        List<Table> tables = schema.tables().stream().map(references::resolve).toList();
        return new Schema(schema.names(), tables, List.copyOf(references.warnings));
    }

    private Table resolve(Table table) {
        List<ForeignKey> keys = new ArrayList<>();
        Map<String, SqlType> targetTypes = new HashMap<>();
        for (ForeignKey key : table.foreignKeys()) {
            Table target = tables.get(key.targetSchema() + "." + key.targetTable());
            List<TableColumn> columns = target == null ? List.of() : targetColumns(key, target);
            if (target == null || !isUnique(target, columns)) {
                warnings.add("SQLite cannot check the foreign key from " + table.name() + " to " + key.targetTable()
                        + ", which has no such unique key, and so refuses writes that touch it."
                        + " Mend the key, or add foreign_keys=false to the URL.");
            }
            if (target != null && columns.size() == key.columns().size()) {
                List<String> names = columns.stream().map(TableColumn::name).toList();
                keys.add(new ForeignKey(
                        key.name(),
                        key.columns(),
                        target.schema(),
                        target.name(),
                        names,
                        key.deleteRule(),
                        key.deferral()));
                for (int i = 0; i < columns.size(); i++) {
                    SqlType type = columns.get(i).type();
                    targetTypes.put(
                            key.columns().get(i),
                            type.is(SqlType.Trait.UNTYPED)
                                    ? type.referringTo(
                                            new SqlType.KeyColumn(target.schema(), target.name(), names.get(i)))
                                    : type);
                }
            }
        }
        return table.with(
                table.columns().stream()
                        .map(column -> typed(column, targetTypes.get(column.name())))
                        .toList(),
                keys);
    }

    private static boolean isUnique(Table table, List<TableColumn> columns) {
        Set<String> names = columns.stream().map(TableColumn::name).collect(Collectors.toSet());
        return Stream.concat(Stream.ofNullable(table.primaryKey()), table.uniqueKeys().stream())
                .anyMatch(key -> Set.copyOf(key.columns()).equals(names));
    }

    private static List<TableColumn> targetColumns(ForeignKey key, Table target) {
        UniqueKey primaryKey = target.primaryKey();
        List<String> names =
                key.targetColumns().isEmpty() && primaryKey != null ? primaryKey.columns() : key.targetColumns();
        return names.stream()
                .flatMap(name ->
                        target.columns().stream().filter(column -> column.name().equalsIgnoreCase(name)))
                .toList();
    }

    /** A column that was declared without a type holds what it refers to. */
    private static TableColumn typed(TableColumn column, @Nullable SqlType targetType) {
        if (targetType == null || !column.type().name().isEmpty()) {
            return column;
        }
        boolean nullableKey = column.type().is(SqlType.Trait.NULLABLE_KEY);
        return column.withType(nullableKey ? targetType.with(SqlType.Trait.NULLABLE_KEY) : targetType);
    }
}
