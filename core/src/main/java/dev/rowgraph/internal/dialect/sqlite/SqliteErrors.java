package dev.rowgraph.internal.dialect.sqlite;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.dialect.ErrorReader;
import dev.rowgraph.internal.dialect.SqlFailure;
import dev.rowgraph.internal.dialect.SqlFailure.Kind;
import dev.rowgraph.internal.dialect.support.SqlStates;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The driver sets no SQL state. Its message begins with the extended result code and ends with SQLite's own words. */
final class SqliteErrors implements ErrorReader {
    private static final Pattern CODE = Pattern.compile("^\\[SQLITE_(\\w+)]");
    private static final Pattern SUBJECT =
            Pattern.compile("(?s)\\((?:[A-Z ]+ constraint failed: |cannot store .*? column )(.*)\\)$");

    @Override
    public SqlFailure explain(SQLException thrown) {
        SQLException error = SqlStates.telling(thrown);
        String message = requireNonNullElse(error.getMessage(), "");
        String code = requireNonNullElse(SqlStates.find(CODE, message), "");
        String subject = SqlStates.find(SUBJECT, message);
        if (message.endsWith("(FOREIGN KEY constraint failed)")) {
            return SqlFailure.of(Kind.FOREIGN_KEY);
        }
        return switch (code) {
            case "CONSTRAINT_UNIQUE", "CONSTRAINT_PRIMARYKEY", "CONSTRAINT_ROWID" -> columns(Kind.DUPLICATE, subject);
            case "CONSTRAINT_NOTNULL" -> columns(Kind.NULL_VALUE, subject);
            case "CONSTRAINT_DATATYPE", "MISMATCH", "TOOBIG" -> columns(Kind.BAD_VALUE, subject);
            case "BUSY_SNAPSHOT" -> SqlFailure.of(Kind.RETRYABLE);
            case "INTERRUPT" -> SqlFailure.of(Kind.TIMEOUT);
            default ->
                switch (code.replaceFirst("_.*", "")) {
                    case "CONSTRAINT" -> new SqlFailure(Kind.REFUSED, subject, null, List.of());
                    case "BUSY", "LOCKED" -> SqlFailure.of(Kind.LOCK_TIMEOUT);
                    case "CANTOPEN", "IOERR", "FULL" -> SqlFailure.of(Kind.UNAVAILABLE);
                    default ->
                        SqlFailure.of(
                                message.contains("pattern too complex") || message.contains("integer overflow")
                                        ? Kind.BAD_VALUE
                                        : SqlStates.kind(error));
                };
        };
    }

    @Override
    public boolean namesForeignKeys() {
        return false;
    }

    /** @param subject such as {@code shop.region, shop.num} */
    private static SqlFailure columns(Kind kind, @Nullable String subject) {
        if (subject != null && subject.startsWith("index '")) {
            return new SqlFailure(kind, subject.substring("index '".length(), subject.length() - 1), null, List.of());
        } else if (subject == null || !subject.contains(".")) {
            return SqlFailure.of(kind);
        }
        String table = subject.substring(0, subject.indexOf('.'));
        String list = subject.substring(table.length() + 1);
        return new SqlFailure(kind, null, table, List.of(list.split(Pattern.quote(", " + table + "."))));
    }
}
