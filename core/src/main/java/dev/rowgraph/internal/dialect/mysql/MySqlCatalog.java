package dev.rowgraph.internal.dialect.mysql;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.dialect.Catalog;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.GrantsDraft;
import dev.rowgraph.internal.dialect.support.SharedKeys;
import dev.rowgraph.internal.dialect.support.SqlStates;
import dev.rowgraph.internal.dialect.support.SqlText;
import dev.rowgraph.internal.dialect.support.TableDraft;
import dev.rowgraph.internal.dialect.support.TableDraft.IndexKind;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.TableColumn.Identity;
import dev.rowgraph.internal.schema.TableName;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;

/** Reads information_schema without joins, which MariaDB would answer by opening the tables of every database. */
final class MySqlCatalog implements Catalog {
    private static final String TABLES = """
            select table_schema, table_name, table_type, table_comment from information_schema.tables
            where table_schema in (:schemas) and table_type not in ('SEQUENCE', 'TEMPORARY')""";
    private static final String COLUMNS = """
            select table_schema, table_name, column_name, data_type, column_type, numeric_precision, numeric_scale,
                character_maximum_length, collation_name, is_nullable, column_default, extra, column_comment
            from information_schema.columns where table_schema in (:schemas) order by ordinal_position""";
    private static final String CHECKS = """
            select constraint_schema, table_name, check_clause, constraint_name from information_schema.check_constraints
            where constraint_schema in (:schemas)""";
    private static final String INDEXES = """
            select table_schema, table_name, index_name, non_unique, column_name from information_schema.statistics
            where table_schema in (:schemas) order by index_name, seq_in_index""";
    private static final String DELETE_RULES = """
            select constraint_schema, table_name, constraint_name, delete_rule
            from information_schema.referential_constraints where constraint_schema in (:schemas)""";
    private static final String FOREIGN_KEYS = """
            select table_schema, table_name, constraint_name, column_name,
                referenced_table_schema, referenced_table_name, referenced_column_name
            from information_schema.key_column_usage
            where table_schema in (:schemas) and referenced_table_name is not null
            order by constraint_name, ordinal_position""";
    private static final String TRIGGERS = """
            select event_object_schema, event_object_table, action_timing from information_schema.triggers
            where event_object_schema in (:schemas) and event_manipulation = 'INSERT'""";
    private static final String WRITABLE_VIEWS = """
            select table_schema, table_name from information_schema.views
            where table_schema in (:schemas) and is_updatable = 'YES'""";

    /** MySQL does not say a check's table here, and has had checks only since 8.0.16. */
    private static final String MYSQL_CONSTRAINTS = """
            select t.table_schema, t.table_name, t.constraint_name, c.check_clause
            from information_schema.table_constraints t
            join information_schema.check_constraints c using (constraint_schema, constraint_name)
            where t.table_schema in (:schemas) and t.constraint_type = 'CHECK'
            union all
            select table_schema, table_name, index_name, coalesce(expression, concat('`', column_name, '`'))
            from information_schema.statistics where table_schema in (:schemas) and non_unique = 0""";

    private static final String GRANTS = """
            select table_schema, table_name, column_name, concat(privileges, ',delete')
            from information_schema.columns where table_schema in (:schemas)""";

    private static final Pattern JSON_CHECK = Pattern.compile("^json_valid\\([`\"](.*)[`\"]\\)$");
    private static final Pattern FRESH_VALUE = Pattern.compile("\\b(?:nextval|uuid\\w*|sys_guid|rand)\\(");

    private final long maxPacket;

    MySqlCatalog(long maxPacket) {
        this.maxPacket = maxPacket;
    }

    @Override
    public Schema read(Connection connection, List<String> schemas) throws SQLException {
        CatalogReading reading = new CatalogReading(connection);
        reading.choose(
                schemas,
                reading.strings("select database()").get(0),
                reading.strings("select schema_name from information_schema.schemata order by 1"));
        reading.query(TABLES, row -> {
            boolean view = row.getString(3).endsWith("VIEW");
            reading.add(new TableDraft(row.getString(1), row.getString(2), view, view ? null : row.getString(4)));
        });
        reading.tables().forEach(table -> table.mark(Table.Trait.UNWRITABLE, table.isView()));
        if (reading.tables().stream().anyMatch(TableDraft::isView)) {
            reading.perTable(WRITABLE_VIEWS, (table, row) -> table.traits.remove(Table.Trait.UNWRITABLE));
        }
        String version = reading.strings("select version()").get(0);
        readColumns(reading, version.contains("MariaDB"));
        if (!version.contains("MariaDB") && !version.matches("8\\.0\\.(\\d|1[0-5])(\\D.*)?")) {
            reading.perTable(
                    MYSQL_CONSTRAINTS,
                    (table, row) -> table.constraintSql(
                            row.getString(3), SqlText.MYSQL, row.getString(4).replace("\\'", "'")));
        }
        reading.perTable(INDEXES, (table, row) -> {
            String index = row.getString(3);
            IndexKind kind = index.equals("PRIMARY")
                    ? IndexKind.PRIMARY
                    : row.getInt(4) == 0 ? IndexKind.UNIQUE : IndexKind.PLAIN;
            table.indexColumn(index, kind, row.getString(5));
        });
        readForeignKeys(reading);
        reading.perTable(TRIGGERS, (table, row) -> {
            table.reactsToInserts = true;
            table.mark(Table.Trait.BEFORE_INSERT_TRIGGER, row.getString(3).equals("BEFORE"));
        });
        return SharedKeys.notGenerated(reading.build());
    }

    /** Only the list of columns counts what roles grant, and it does not tell of the right to delete. */
    @Override
    public Map<TableName, Grants> grants(Connection connection, Schema schema) throws SQLException {
        GrantsDraft grants = new GrantsDraft();
        new CatalogReading(connection, schema).query(GRANTS, grants::add);
        return grants.build();
    }

    private void readColumns(CatalogReading reading, boolean mariaDb) throws SQLException {
        record Check(TableDraft table, String name, String sql) {}
        List<Check> checks = new ArrayList<>();
        Set<List<Object>> json = new HashSet<>();
        if (mariaDb) {
            reading.perTable(CHECKS, (table, row) -> {
                json.add(List.of(table, requireNonNullElse(SqlStates.find(JSON_CHECK, row.getString(3)), "")));
                checks.add(new Check(table, row.getString(4), row.getString(3)));
            });
        }
        reading.perTable(COLUMNS, (table, row) -> {
            String name = row.getString("column_name");
            String extra = row.getString("extra").toLowerCase(Locale.ROOT);
            String comment = row.getString("column_comment");
            // MariaDB quotes a default that is text, and writes NULL for none. MySQL marks one that is an expression.
            String stated = row.getString("column_default");
            String defaultSql = mariaDb && "NULL".equals(stated) ? null : stated;
            // MySQL escapes the whole expression once more.
            String expression = mariaDb
                    ? defaultSql
                    : stated != null && extra.contains("default_generated")
                            ? stated.replaceAll("\\\\(['\\\\])", "$1")
                            : null;
            table.columns.add(new TableColumn(
                    name,
                    MySqlTypes.of(row, json.contains(List.of(table, name)), maxPacket),
                    row.getString("is_nullable").equals("YES"),
                    (expression != null || defaultSql == null)
                            ? expression
                            : literal(defaultSql, name, row.getString("data_type")),
                    extra.contains("auto_increment") ? Identity.BY_DEFAULT : Identity.NONE,
                    extra.contains("virtual generated") || extra.contains("stored generated"),
                    SqlText.MYSQL.ifCalling(FRESH_VALUE, expression),
                    comment.isEmpty() ? null : comment));
        });
        for (Check check : checks) {
            // An error puts the table in front of the name of a check that is part of a column.
            check.table().constraintSql(check.name(), SqlText.MYSQL, check.sql());
            check.table().constraintSql(check.table().name + "." + check.name(), SqlText.MYSQL, check.sql());
        }
    }

    private static void readForeignKeys(CatalogReading reading) throws SQLException {
        Map<List<Object>, String> rules = new HashMap<>();
        reading.perTable(DELETE_RULES, (table, row) -> rules.put(List.of(table, row.getString(3)), row.getString(4)));
        reading.perTable(
                FOREIGN_KEYS,
                (table, row) -> table.foreignKeyPart(new ForeignKey(
                        row.getString(3),
                        List.of(row.getString(4)),
                        row.getString(5),
                        row.getString(6),
                        List.of(row.getString(7)),
                        rules.getOrDefault(List.of(table, row.getString(3)), "restrict")
                                .toLowerCase(Locale.ROOT),
                        ForeignKey.Deferral.NEVER)));
    }

    /** MySQL gives a constant default without its quotes. A whole number needs none, and with them would read as a double. */
    private static String literal(String constant, String column, String dataType) {
        if (dataType.endsWith("binary")) {
            // The catalogue cuts such a default at its first zero byte, so the server is asked for it.
            return "default(`" + column.replace("`", "``") + "`)";
        }
        return dataType.matches("bit|year|(tiny|small|medium|big)?int")
                ? constant
                : "'" + constant.replace("\\", "\\\\").replace("'", "''") + "'";
    }
}
