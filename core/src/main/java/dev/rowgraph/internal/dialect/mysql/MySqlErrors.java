package dev.rowgraph.internal.dialect.mysql;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.dialect.ErrorReader;
import dev.rowgraph.internal.dialect.SqlFailure;
import dev.rowgraph.internal.dialect.SqlFailure.Kind;
import dev.rowgraph.internal.dialect.support.SqlStates;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

final class MySqlErrors implements ErrorReader {
    /** MySQL puts the table in front of the key's name, and MariaDB does not. */
    private static final Pattern KEY = Pattern.compile("(?s).*'(?:[^'.]*\\.)?([^']*)'");

    private static final Pattern REFERENCE =
            Pattern.compile("\\.[`\"](.*?)[`\"], CONSTRAINT [`\"](.*?)[`\"] FOREIGN KEY");
    private static final Pattern FIRST_NAME = Pattern.compile("['`](.*?)['`]");
    private static final Pattern COLUMN = Pattern.compile("(?s).* column (?:`[^`]*`\\.)*['`](.*?)['`] at row");

    @Override
    public SqlFailure explain(SQLException thrown) {
        SQLException error = SqlStates.telling(thrown);
        String message = requireNonNullElse(error.getMessage(), "");
        if (error.getClass().getSimpleName().equals("PacketTooBigException")) {
            return SqlFailure.of(Kind.BAD_VALUE);
        }
        return switch (error.getErrorCode()) {
            case 1062, 1586 -> new SqlFailure(Kind.DUPLICATE, SqlStates.find(KEY, message), null, List.of());
            case 1216, 1452 -> reference(Kind.MISSING_REFERENCE, message);
            case 1217, 1451 -> reference(Kind.STILL_REFERENCED, message);
            case 1048, 1364 -> column(Kind.NULL_VALUE, FIRST_NAME, message);
            case 1264, 1265, 1292, 1366, 1367, 1406, 3140 -> column(Kind.BAD_VALUE, COLUMN, message);
            // Characters that the column's set lacks, and a row or statement that is too large.
            case 1267, 1270, 1271, 3988, 1118, 1153 -> SqlFailure.of(Kind.BAD_VALUE);
            case 3819, 4025 -> new SqlFailure(Kind.REFUSED, SqlStates.find(FIRST_NAME, message), null, List.of());
            // A trigger's signal, and a view's check option.
            case 1644, 1369 -> SqlFailure.of(Kind.REFUSED);
            // A view may take some kinds of write and refuse others.
            case 1288, 1348, 1393, 1394, 1395, 1471 -> SqlFailure.of(Kind.DENIED);
            case 1044, 1142, 1143, 1227, 1370 -> SqlFailure.of(Kind.DENIED);
            // Bytes that are no geometry, or no vector.
            case 1416, 3037, 3643, 6136, 6138 -> SqlFailure.of(Kind.BAD_VALUE);
            // A column of the table behind a view needs a value.
            case 1423 -> SqlFailure.of(Kind.NULL_VALUE);
            case 1020, 1213 -> SqlFailure.of(Kind.RETRYABLE);
            case 1205, 3572 -> SqlFailure.of(Kind.LOCK_TIMEOUT);
            case 1317, 1969, 3024 -> SqlFailure.of(Kind.TIMEOUT);
            case 1040, 1053, 1927 -> SqlFailure.of(Kind.UNAVAILABLE);
            default -> SqlFailure.of(SqlStates.kind(error));
        };
    }

    private static SqlFailure reference(Kind kind, String message) {
        Matcher key = REFERENCE.matcher(message);
        return key.find() ? new SqlFailure(kind, key.group(2), key.group(1), List.of()) : SqlFailure.of(kind);
    }

    private static SqlFailure column(Kind kind, Pattern pattern, String message) {
        return new SqlFailure(
                kind,
                null,
                null,
                Stream.ofNullable(SqlStates.find(pattern, message)).toList());
    }
}
