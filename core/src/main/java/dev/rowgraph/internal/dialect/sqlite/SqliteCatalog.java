package dev.rowgraph.internal.dialect.sqlite;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Catalog;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.SqlFailure;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.SharedKeys;
import dev.rowgraph.internal.dialect.support.SqlText;
import dev.rowgraph.internal.dialect.support.TableDraft;
import dev.rowgraph.internal.dialect.support.TableDraft.IndexKind;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.ForeignKey.Deferral;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.TableColumn.Identity;
import dev.rowgraph.internal.type.SqlType;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads the pragmas one table at a time: that costs no round trip, and a broken view fails alone. */
final class SqliteCatalog implements Catalog {
    private static final Pattern FRESH_VALUE = Pattern.compile("(?i)\\brandom(?:blob)?\\s*\\(");
    private static final String TABLES = """
            select t.schema, t.name, t.type, m.sql, t.name collate nocase in
                (select tbl_name from @.sqlite_master where type = 'trigger' and sql like '%insert%')
            from pragma_table_list t join @.sqlite_master m on m.name = t.name and m.type <> 'trigger'
            where t.schema = ? and t.type <> 'shadow' and t.name not like 'sqlite!_%' escape '!'""";
    private static final String COLUMNS = """
            select name, type, "notnull", dflt_value, pk, hidden from pragma_table_xinfo(?, ?) where hidden <> 1 order by cid""";
    private static final String INDEXES = """
            select i.name, i.origin, i."unique", c.name, i.partial from pragma_index_list(?1, ?2) i, pragma_index_info(i.name, ?2) c
            where not i.partial or i."unique" order by i.name, c.seqno""";
    private static final String FOREIGN_KEYS = """
            select id, "table", "from", "to", on_delete from pragma_foreign_key_list(?, ?) order by id desc, seq""";

    @Override
    public Schema read(Connection connection, List<String> schemas) throws SQLException {
        CatalogReading reading = new CatalogReading(connection);
        reading.choose(schemas, "main", reading.strings("select name from pragma_database_list"));
        for (String schema : reading.schemas()) {
            String sql = TABLES.replace("@", Identifiers.STANDARD.quote(schema));
            reading.query(sql, List.of(schema), row -> readTable(reading, row));
        }
        return SharedKeys.notGenerated(SqliteReferences.resolve(reading.build()));
    }

    @Override
    public boolean typesExpressions() {
        return false;
    }

    private static void readTable(CatalogReading reading, ResultSet row) throws SQLException {
        TableDraft table = new TableDraft(
                row.getString(1), row.getString(2), row.getString(3).equals("view"), null);
        table.refusesReturning = row.getString(3).equals("virtual");
        table.reactsToInserts = row.getBoolean(5);
        // A write through a view's trigger counts no rows, so it could not be told from one that missed.
        table.mark(Table.Trait.UNWRITABLE, table.isView());
        try {
            readColumnsAndIndexes(reading, table);
            readForeignKeys(reading, table, row.getString(4));
            SqliteConstraints.read(reading, table, row.getString(4));
            reading.add(table);
        } catch (SQLException e) {
            if (new SqliteErrors().explain(e).kind() != SqlFailure.Kind.OTHER) {
                throw e;
            }
            reading.warn("Leaving out " + table.name + ", which SQLite cannot describe: " + e.getMessage());
        }
    }

    private static void readColumnsAndIndexes(CatalogReading reading, TableDraft table) throws SQLException {
        List<String> names = List.of(table.name, table.schema);
        Set<String> origins = new HashSet<>();
        reading.query(INDEXES, names, row -> {
            origins.add(row.getString(2));
            IndexKind kind = row.getString(2).equals("pk")
                    ? IndexKind.PRIMARY
                    : row.getBoolean(3) ? IndexKind.UNIQUE : IndexKind.PLAIN;
            table.indexColumn(row.getString(1), kind, row.getString(4));
            if (row.getBoolean(5)) {
                readCondition(reading, table, row.getString(1));
            }
        });
        reading.query(COLUMNS, names, row -> {
            boolean inKey = row.getInt(5) > 0;
            // A primary key without an index is an alias of the rowid, which SQLite generates.
            boolean rowId = inKey && !origins.contains("pk");
            if (rowId) {
                table.indexColumn(table.name + "_pk", IndexKind.PRIMARY, row.getString(1));
            }
            String defaultSql = "null".equalsIgnoreCase(row.getString(4)) ? null : row.getString(4);
            SqlType type = SqliteTypes.of(row.getString(2));
            table.columns.add(new TableColumn(
                    row.getString(1),
                    inKey && !rowId && !row.getBoolean(3) ? type.with(SqlType.Trait.NULLABLE_KEY) : type,
                    !row.getBoolean(3) && !inKey,
                    defaultSql,
                    rowId ? Identity.BY_DEFAULT : Identity.NONE,
                    row.getInt(6) != 0,
                    SqlText.SQLITE.ifCalling(FRESH_VALUE, defaultSql),
                    null));
        });
    }

    /** The condition may name its table, which has an alias where the condition is used. */
    private static void readCondition(CatalogReading reading, TableDraft table, String index) throws SQLException {
        String qualifier = "(?i)(?<![\\w$])[\"`\\[]?" + Pattern.quote(table.name) + "[\"`\\]]?\\s*\\.";
        String query = "select sql from " + Identifiers.STANDARD.quote(table.schema)
                + ".sqlite_master where type = 'index' and name = ?";
        reading.query(query, List.of(index), row -> {
            String condition = requireNonNull(SqlText.SQLITE.after("where", row.getString(1)));
            table.uniqueness.put(
                    index,
                    new TableDraft.Uniqueness(
                            false, Deferral.NEVER, SqlText.SQLITE.replacing(qualifier, "", condition)));
        });
    }

    /** The pragma numbers the keys from the last to the first, and only the table's SQL tells which are deferred. */
    private static void readForeignKeys(CatalogReading reading, TableDraft table, String ddl) throws SQLException {
        String[] clauses = SqlText.SQLITE.code(ddl).toLowerCase(Locale.ROOT).split("\\breferences\\b", -1);
        reading.query(FOREIGN_KEYS, List.of(table.name, table.schema), row -> {
            int number = Math.max(0, clauses.length - 1 - row.getInt(1));
            table.foreignKeyPart(new ForeignKey(
                    table.name + "_fk" + number,
                    List.of(row.getString(3)),
                    table.schema,
                    row.getString(2),
                    Stream.ofNullable(row.getString(4)).toList(),
                    row.getString(5).toLowerCase(Locale.ROOT),
                    deferral(clauses[number].replaceAll("\\s+", " "))));
        });
    }

    private static Deferral deferral(String clause) {
        if (!clause.contains("deferrable") || clause.contains("not deferrable")) {
            return Deferral.NEVER;
        }
        return clause.contains("initially deferred") ? Deferral.ALWAYS : Deferral.ON_REQUEST;
    }
}
