package dev.rowgraph.internal.dialect.h2;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.dialect.ErrorReader;
import dev.rowgraph.internal.dialect.SqlFailure;
import dev.rowgraph.internal.dialect.SqlFailure.Kind;
import dev.rowgraph.internal.dialect.support.SqlStates;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** H2 names the subject of an error only in its message, between quotes, in any language. */
final class H2Errors implements ErrorReader {
    private static final String NAME = "(?:\"(?:[^\"]|\"\")*+\"|[^\\s.(\"]+)";
    private static final String COLUMNS = "\\(((?:\"[^\"]*+\"|[^)\"])*+)\\)";
    private static final Pattern SUBJECT = Pattern.compile("\"((?:[^\"]++|\"\")*+)\"");
    private static final Pattern INDEX = Pattern.compile(" ON " + NAME + "\\.(" + NAME + ")" + COLUMNS);
    private static final Pattern REFERENCE =
            Pattern.compile("^(.*?): " + NAME + "\\.(" + NAME + ") FOREIGN KEY" + COLUMNS);
    private static final Pattern CHECK = Pattern.compile("^(.*?): ");

    @Override
    public SqlFailure explain(SQLException thrown) {
        SQLException error = SqlStates.telling(thrown);
        String subject = requireNonNullElse(SqlStates.find(SUBJECT, error.getMessage()), "")
                .replace("\"\"", "\"");
        return switch (error.getErrorCode()) {
            case 23505 -> duplicate(subject);
            case 23503 -> reference(Kind.STILL_REFERENCED, subject);
            case 23506 -> reference(Kind.MISSING_REFERENCE, subject);
            case 23502, 23507 -> new SqlFailure(Kind.NULL_VALUE, null, null, List.of(subject));
            case 23513 -> new SqlFailure(Kind.REFUSED, SqlStates.find(CHECK, subject), null, List.of());
            case 22001 ->
                new SqlFailure(
                        Kind.BAD_VALUE,
                        null,
                        null,
                        SqlStates.names(subject).stream().limit(1).toList());
            case 90003, 90004, 90150, 90151 -> SqlFailure.of(Kind.BAD_VALUE);
            case 90044 -> SqlFailure.of(Kind.REFUSED);
            case 90096 -> SqlFailure.of(Kind.DENIED);
            case 90131 -> SqlFailure.of(Kind.RETRYABLE);
            case 50200 -> SqlFailure.of(Kind.LOCK_TIMEOUT);
            case 57014 -> SqlFailure.of(Kind.TIMEOUT);
            case 90020, 90067, 90098, 90121, 90135 -> SqlFailure.of(Kind.UNAVAILABLE);
            default -> SqlFailure.of(SqlStates.kind(error));
        };
    }

    private static SqlFailure duplicate(String subject) {
        Matcher index = INDEX.matcher(subject);
        return index.find()
                ? new SqlFailure(
                        Kind.DUPLICATE, null, SqlStates.names(index.group(1)).get(0), SqlStates.names(index.group(2)))
                : SqlFailure.of(Kind.DUPLICATE);
    }

    private static SqlFailure reference(Kind kind, String subject) {
        Matcher key = REFERENCE.matcher(subject);
        return key.find()
                ? new SqlFailure(
                        kind, key.group(1), SqlStates.names(key.group(2)).get(0), SqlStates.names(key.group(3)))
                : SqlFailure.of(kind);
    }
}
