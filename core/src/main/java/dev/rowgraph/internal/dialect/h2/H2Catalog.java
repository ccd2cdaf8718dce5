package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.internal.dialect.Catalog;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.SharedKeys;
import dev.rowgraph.internal.dialect.support.SqlText;
import dev.rowgraph.internal.dialect.support.TableDraft;
import dev.rowgraph.internal.dialect.support.TableDraft.IndexKind;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.TableColumn.Identity;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Reads INFORMATION_SCHEMA without joins, for which H2 would build a view again for each row. Its names are in upper
 * case and not quoted, which works whatever the database does to the case of names.
 */
final class H2Catalog implements Catalog {
    private static final Pattern FRESH_VALUE =
            Pattern.compile("(?i)\\b(?:next value for|nextval\\(|\\w*uuid\\(|rand\\()");

    private record Domain(@Nullable String defaultSql, List<@Nullable String> parent) {}

    private record KeyColumn(String table, String name, int targetPosition) {}

    @Override
    public Schema read(Connection connection, List<String> schemas) throws SQLException {
        CatalogReading reading = new CatalogReading(connection);
        reading.choose(
                schemas,
                connection.getSchema(),
                reading.strings("SELECT SCHEMA_NAME FROM INFORMATION_SCHEMA.SCHEMATA"));
        reading.query(
                select("TABLE_TYPE, REMARKS", "TABLES") + " AND TABLE_TYPE NOT LIKE '%TEMPORARY'",
                row -> reading.add(new TableDraft(
                        row.getString(1), row.getString(2), row.getString(3).endsWith("VIEW"), row.getString(4))));
        readColumns(reading);
        readIndexes(reading);
        readForeignKeys(reading);
        reading.perTable(
                "SELECT EVENT_OBJECT_SCHEMA, EVENT_OBJECT_TABLE, ACTION_TIMING FROM INFORMATION_SCHEMA.TRIGGERS WHERE EVENT_MANIPULATION = 'INSERT'",
                (table, row) -> {
                    table.reactsToInserts = true;
                    table.mark(
                            Table.Trait.BEFORE_INSERT_TRIGGER, row.getString(3).equals("BEFORE"));
                });
        reading.tables().forEach(table -> table.mark(Table.Trait.UNWRITABLE, table.isView()));
        readChecks(reading);
        return SharedKeys.notGenerated(reading.build());
    }

    private static void readChecks(CatalogReading reading) throws SQLException {
        Map<List<@Nullable String>, String> clauses = new HashMap<>();
        reading.query(
                "SELECT * FROM INFORMATION_SCHEMA.CHECK_CONSTRAINTS",
                row -> clauses.put(name(row, "CONSTRAINT"), row.getString("CHECK_CLAUSE")));
        if (!clauses.isEmpty()) {
            reading.perTable(
                    select("CONSTRAINT_SCHEMA, CONSTRAINT_NAME", "TABLE_CONSTRAINTS")
                            + " AND CONSTRAINT_TYPE = 'CHECK'",
                    (table, row) -> table.constraintSql(
                            row.getString(4), SqlText.STANDARD, clauses.getOrDefault(name(row, "CONSTRAINT"), "")));
        }
    }

    private static String select(String columns, String view) {
        return "SELECT TABLE_SCHEMA, TABLE_NAME, " + columns + " FROM INFORMATION_SCHEMA." + view
                + " V WHERE TABLE_SCHEMA IN (:schemas)";
    }

    private static List<@Nullable String> name(ResultSet row, String prefix) throws SQLException {
        return Arrays.asList(row.getString(prefix + "_SCHEMA"), row.getString(prefix + "_NAME"));
    }

    private static void readColumns(CatalogReading reading) throws SQLException {
        H2Types types = new H2Types(reading);
        Map<List<@Nullable String>, Domain> domains = new HashMap<>();
        reading.query(
                "SELECT * FROM INFORMATION_SCHEMA.DOMAINS",
                row -> domains.put(
                        name(row, "DOMAIN"), new Domain(row.getString("DOMAIN_DEFAULT"), name(row, "PARENT_DOMAIN"))));
        reading.perTable(select("V.*", "COLUMNS") + " AND IS_VISIBLE ORDER BY ORDINAL_POSITION", (table, row) -> {
            String defaultSql = row.getString("COLUMN_DEFAULT");
            for (Domain domain = domains.get(name(row, "DOMAIN"));
                    defaultSql == null && domain != null;
                    domain = domains.get(domain.parent())) {
                defaultSql = domain.defaultSql();
            }
            table.columns.add(column(row, types.of(row), "NULL".equals(defaultSql) ? null : defaultSql));
            table.reactsToInserts |= row.getBoolean("DEFAULT_ON_NULL");
        });
    }

    private static TableColumn column(ResultSet row, SqlType type, @Nullable String defaultSql) throws SQLException {
        String generation = row.getString("IDENTITY_GENERATION");
        return new TableColumn(
                row.getString("COLUMN_NAME"),
                type,
                row.getString("IS_NULLABLE").equals("YES"),
                defaultSql,
                generation == null
                        ? Identity.NONE
                        : generation.equals("ALWAYS") ? Identity.ALWAYS : Identity.BY_DEFAULT,
                row.getString("IS_GENERATED").equals("ALWAYS"),
                SqlText.STANDARD.ifCalling(FRESH_VALUE, defaultSql),
                row.getString("REMARKS"));
    }

    private static void readIndexes(CatalogReading reading) throws SQLException {
        Set<List<String>> primary = new HashSet<>();
        reading.perTable(select("INDEX_NAME, V.*", "INDEXES"), (table, row) -> {
            if (row.getString("INDEX_TYPE_NAME").equals("PRIMARY KEY")) {
                primary.add(List.of(table.schema, row.getString(3)));
            } else if (takesNullsForEqual(row)) {
                table.uniqueness.put(
                        row.getString(3), new TableDraft.Uniqueness(true, ForeignKey.Deferral.NEVER, null));
            }
        });
        String columns = select("INDEX_NAME, COLUMN_NAME, IS_UNIQUE", "INDEX_COLUMNS");
        reading.perTable(columns + " ORDER BY INDEX_NAME, ORDINAL_POSITION", (table, row) -> {
            String index = row.getString(3);
            if (primary.contains(List.of(table.schema, index))) {
                table.indexColumn(index, IndexKind.PRIMARY, row.getString(4));
            } else if (row.getBoolean(5)) {
                table.indexColumn(index, IndexKind.UNIQUE, row.getString(4));
            } else {
                // A unique index may include columns that are not unique. The space in the name keeps them out of its
                // key.
                table.indexColumn(index + " ", IndexKind.PLAIN, row.getString(4));
            }
        });
    }

    /** H2 has had the column only since version 2.2. */
    private static boolean takesNullsForEqual(ResultSet index) throws SQLException {
        for (int i = 1; i <= index.getMetaData().getColumnCount(); i++) {
            if (index.getMetaData().getColumnLabel(i).equalsIgnoreCase("NULLS_DISTINCT")) {
                return "NO".equals(index.getString(i));
            }
        }
        return false;
    }

    private static void readForeignKeys(CatalogReading reading) throws SQLException {
        Map<List<@Nullable String>, List<KeyColumn>> keys = new HashMap<>();
        reading.query(
                "SELECT * FROM INFORMATION_SCHEMA.KEY_COLUMN_USAGE ORDER BY ORDINAL_POSITION",
                row -> keys.computeIfAbsent(name(row, "CONSTRAINT"), name -> new ArrayList<>())
                        .add(new KeyColumn(
                                row.getString("TABLE_NAME"),
                                row.getString("COLUMN_NAME"),
                                row.getInt("POSITION_IN_UNIQUE_CONSTRAINT"))));
        reading.query("SELECT * FROM INFORMATION_SCHEMA.REFERENTIAL_CONSTRAINTS ORDER BY CONSTRAINT_NAME", row -> {
            List<KeyColumn> source = keys.get(name(row, "CONSTRAINT"));
            List<KeyColumn> target = keys.get(name(row, "UNIQUE_CONSTRAINT"));
            TableDraft table = source == null
                    ? null
                    : reading.table(
                            row.getString("CONSTRAINT_SCHEMA"), source.get(0).table());
            if (table != null && source != null && target != null) {
                table.foreignKeys.add(new ForeignKey(
                        row.getString("CONSTRAINT_NAME"),
                        source.stream().map(KeyColumn::name).toList(),
                        row.getString("UNIQUE_CONSTRAINT_SCHEMA"),
                        target.get(0).table(),
                        source.stream()
                                .map(column ->
                                        target.get(column.targetPosition() - 1).name())
                                .toList(),
                        row.getString("DELETE_RULE").toLowerCase(Locale.ROOT),
                        ForeignKey.Deferral.NEVER));
            }
        });
    }
}
