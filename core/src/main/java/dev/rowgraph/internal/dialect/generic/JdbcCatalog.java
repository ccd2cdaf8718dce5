package dev.rowgraph.internal.dialect.generic;

import static dev.rowgraph.internal.dialect.support.StandardValues.finite;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Catalog;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.SharedKeys;
import dev.rowgraph.internal.dialect.support.TableDraft;
import dev.rowgraph.internal.dialect.support.TableDraft.IndexKind;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.ForeignKey.Deferral;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.TableColumn.Identity;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.SqlType.Trait;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads what any driver tells through {@link DatabaseMetaData}. */
final class JdbcCatalog implements Catalog {
    private static final String[] TABLE_TYPES = {"TABLE", "BASE TABLE", "VIEW", "MATERIALIZED VIEW"};

    /** Derby's errors name a unique constraint, but its driver tells only of the index, and may not call that unique. */
    private static final String DERBY_UNIQUE_CONSTRAINTS = """
            select g.conglomeratename, c.constraintname from sys.sysconstraints c
            join sys.syskeys k on k.constraintid = c.constraintid
            join sys.sysconglomerates g on g.conglomerateid = k.conglomerateid where c.type = 'U'""";

    private final Map<String, String> uniqueConstraintsByIndex = new HashMap<>();

    @Override
    public Schema read(Connection connection, List<String> schemas) throws SQLException {
        DatabaseMetaData database = connection.getMetaData();
        String catalog = connection.getCatalog();
        CatalogReading reading = new CatalogReading(connection);
        List<String> existing = new ArrayList<>();
        CatalogReading.each(database.getSchemas(), row -> existing.add(row.getString("TABLE_SCHEM")));
        reading.choose(schemas, requireNonNullElse(connection.getSchema(), ""), existing);
        for (String schema : reading.schemas()) {
            // The name is taken as a pattern, in which _ matches any character.
            CatalogReading.each(database.getTables(catalog, schema, "%", TABLE_TYPES), row -> {
                if (schemaOf(row, "TABLE_SCHEM").equals(schema)) {
                    reading.add(new TableDraft(
                            schema,
                            row.getString("TABLE_NAME"),
                            row.getString("TABLE_TYPE").endsWith("VIEW"),
                            row.getString("REMARKS")));
                }
            });
            CatalogReading.each(database.getColumns(catalog, schema, "%", "%"), row -> {
                TableDraft table = reading.table(schemaOf(row, "TABLE_SCHEM"), row.getString("TABLE_NAME"));
                if (table != null && table.schema.equals(schema)) {
                    table.columns.add(column(row));
                }
            });
        }
        if (database.getDatabaseProductName().equals("Apache Derby")) {
            reading.query(
                    DERBY_UNIQUE_CONSTRAINTS, row -> uniqueConstraintsByIndex.put(row.getString(1), row.getString(2)));
        }
        for (TableDraft table : reading.tables()) {
            // JDBC does not tell of triggers.
            table.reactsToInserts = true;
            table.mark(Table.Trait.UNWRITABLE, table.isView());
            readIndexes(database, catalog, table);
            readForeignKeys(database, catalog, table);
        }
        return SharedKeys.notGenerated(reading.build());
    }

    private static String schemaOf(ResultSet row, String label) throws SQLException {
        return requireNonNullElse(row.getString(label), "");
    }

    private static TableColumn column(ResultSet row) throws SQLException {
        boolean identity = "YES".equals(row.getString("IS_AUTOINCREMENT"));
        boolean computed = !identity && "YES".equals(row.getString("IS_GENERATEDCOLUMN"));
        String defaultSql = row.getString("COLUMN_DEF");
        String comment = row.getString("REMARKS");
        return new TableColumn(
                row.getString("COLUMN_NAME"),
                type(row),
                row.getInt("NULLABLE") != DatabaseMetaData.columnNoNulls,
                identity || computed || "null".equalsIgnoreCase(defaultSql) ? null : defaultSql,
                identity ? Identity.BY_DEFAULT : Identity.NONE,
                computed,
                null,
                comment == null || comment.isEmpty() ? null : comment);
    }

    private static SqlType type(ResultSet row) throws SQLException {
        String name = row.getString("TYPE_NAME").toLowerCase(Locale.ROOT);
        int size = row.getInt("COLUMN_SIZE");
        SqlType text = SqlType.of(ValueType.TEXT, name).sized(size, SqlType.ANY_SCALE);
        if (name.equals("uuid")) {
            return SqlType.of(ValueType.UUID, name);
        }
        return switch (row.getInt("DATA_TYPE")) {
            case Types.SMALLINT -> SqlType.of(ValueType.INTEGER, name).ranging(Short.MIN_VALUE, Short.MAX_VALUE);
            case Types.TINYINT, Types.INTEGER -> SqlType.of(ValueType.INTEGER, name);
            case Types.BIGINT -> SqlType.of(ValueType.LONG, name);
            case Types.DECIMAL, Types.NUMERIC ->
                SqlType.of(ValueType.DECIMAL, name).sized(size, row.getInt("DECIMAL_DIGITS"));
            case Types.REAL -> finite(ValueType.FLOAT, name);
            case Types.FLOAT, Types.DOUBLE -> finite(ValueType.DOUBLE, name);
            case Types.BOOLEAN, Types.BIT -> SqlType.of(ValueType.BOOLEAN, name);
            case Types.CHAR, Types.NCHAR -> text.with(Trait.PADDED);
            case Types.VARCHAR, Types.NVARCHAR -> text;
            case Types.LONGVARCHAR, Types.LONGNVARCHAR, Types.CLOB, Types.NCLOB -> text.with(Trait.UNORDERED);
            case Types.BINARY, Types.VARBINARY, Types.LONGVARBINARY, Types.BLOB ->
                SqlType.of(ValueType.BINARY, name).sized(size, SqlType.ANY_SCALE);
            case Types.DATE -> finite(ValueType.DATE, name);
            case Types.TIME -> SqlType.of(ValueType.TIME, name);
            case Types.TIMESTAMP -> finite(ValueType.TIMESTAMP, name);
            case Types.TIME_WITH_TIMEZONE -> SqlType.of(ValueType.TIME_WITH_ZONE, name);
            case Types.TIMESTAMP_WITH_TIMEZONE -> finite(ValueType.TIMESTAMP_WITH_ZONE, name);
            default -> SqlType.of(ValueType.TEXT, name).with(Trait.OPAQUE).with(Trait.UNORDERED);
        };
    }

    private void readIndexes(DatabaseMetaData database, @Nullable String catalog, TableDraft table)
            throws SQLException {
        Map<Integer, String[]> primaryKey = new TreeMap<>();
        CatalogReading.each(
                database.getPrimaryKeys(catalog, table.schema, table.name),
                row -> primaryKey.put(
                        row.getInt("KEY_SEQ"), new String[] {row.getString("PK_NAME"), row.getString("COLUMN_NAME")}));
        primaryKey
                .values()
                .forEach(part -> table.indexColumn(requireNonNullElse(part[0], "PRIMARY"), IndexKind.PRIMARY, part[1]));
        Set<String> seen = new HashSet<>();
        primaryKey.values().forEach(part -> seen.add(part[0]));
        CatalogReading.each(database.getIndexInfo(catalog, table.schema, table.name, false, true), row -> {
            String index = row.getString("INDEX_NAME");
            if (index != null && !seen.contains(index) && row.getString("FILTER_CONDITION") == null) {
                boolean unique = !row.getBoolean("NON_UNIQUE") || uniqueConstraintsByIndex.containsKey(index);
                table.indexColumn(
                        uniqueConstraintsByIndex.getOrDefault(index, index),
                        unique ? IndexKind.UNIQUE : IndexKind.PLAIN,
                        row.getString("COLUMN_NAME"));
            }
        });
    }

    private static void readForeignKeys(DatabaseMetaData database, @Nullable String catalog, TableDraft table)
            throws SQLException {
        // The columns of two keys to one table come interleaved.
        Map<String, Map<Integer, ForeignKey>> keys = new TreeMap<>();
        CatalogReading.each(database.getImportedKeys(catalog, table.schema, table.name), row -> {
            ForeignKey part = foreignKey(row);
            keys.computeIfAbsent(part.name(), name -> new TreeMap<>()).put(row.getInt("KEY_SEQ"), part);
        });
        keys.values().forEach(parts -> parts.values().forEach(table::foreignKeyPart));
    }

    private static ForeignKey foreignKey(ResultSet row) throws SQLException {
        return new ForeignKey(
                requireNonNullElse(row.getString("FK_NAME"), row.getString("PKTABLE_NAME")),
                List.of(row.getString("FKCOLUMN_NAME")),
                schemaOf(row, "PKTABLE_SCHEM"),
                row.getString("PKTABLE_NAME"),
                List.of(row.getString("PKCOLUMN_NAME")),
                switch (row.getInt("DELETE_RULE")) {
                    case DatabaseMetaData.importedKeyCascade -> "cascade";
                    case DatabaseMetaData.importedKeyRestrict -> "restrict";
                    case DatabaseMetaData.importedKeySetNull -> "set null";
                    case DatabaseMetaData.importedKeySetDefault -> "set default";
                    default -> "no action";
                },
                switch (row.getInt("DEFERRABILITY")) {
                    case DatabaseMetaData.importedKeyInitiallyDeferred -> Deferral.ALWAYS;
                    case DatabaseMetaData.importedKeyInitiallyImmediate -> Deferral.ON_REQUEST;
                    default -> Deferral.NEVER;
                });
    }
}
