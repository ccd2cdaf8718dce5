package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.SqlText;
import dev.rowgraph.internal.dialect.support.TableDraft;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;

/** Finds the columns of checks and of unique expression indexes, which only their SQL tells. */
final class SqliteConstraints {
    private static final Pattern CHECK = Pattern.compile("(?i)(?:\\bconstraint\\s+(\\S+)\\s+)?\\bcheck\\s*\\(");

    private static final String EXPRESSION_INDEXES = """
            select m.name, m.sql from pragma_index_list(?1, ?2) i join @.sqlite_master m on m.name = i.name and m.type = 'index'
            where i."unique" and exists (select 1 from pragma_index_info(i.name, ?2) where name is null)""";

    private SqliteConstraints() {}

    static void read(CatalogReading reading, TableDraft table, String ddl) throws SQLException {
        CHECK.matcher(SqlText.SQLITE.masked(ddl)).results().forEach(check -> {
            String clause = enclosed(ddl, check.end() - 1);
            // An error names a check that has no name by its clause.
            String name = check.group(1) == null ? clause.strip() : ddl.substring(check.start(1), check.end(1));
            // SQLite takes the quotes off either, and with them all that follows.
            table.constraintSql(name.replaceFirst("(?s)^[\"'`\\[](.*?)[\"'`\\]].*", "$1"), SqlText.SQLITE, clause);
        });
        reading.query(
                EXPRESSION_INDEXES.replace("@", Identifiers.STANDARD.quote(table.schema)),
                List.of(table.name, table.schema),
                row -> {
                    String sql = row.getString(2);
                    table.constraintSql(
                            row.getString(1),
                            SqlText.SQLITE,
                            enclosed(sql, SqlText.SQLITE.masked(sql).indexOf('(')));
                });
    }

    /** What stands between this parenthesis and its partner. */
    private static String enclosed(String sql, int open) {
        String code = SqlText.SQLITE.masked(sql);
        int end = open;
        for (int depth = 1; depth > 0 && ++end < code.length(); ) {
            depth += code.charAt(end) == '(' ? 1 : code.charAt(end) == ')' ? -1 : 0;
        }
        return sql.substring(open + 1, end);
    }
}
