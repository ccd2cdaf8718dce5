package dev.rowgraph.internal.dialect.support;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.dialect.SqlFailure.Kind;
import java.sql.SQLException;
import java.sql.SQLNonTransientConnectionException;
import java.sql.SQLRecoverableException;
import java.sql.SQLTimeoutException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What errors mean by the standard's codes, and help in reading their messages. */
public final class SqlStates {
    private static final Pattern NAME = Pattern.compile("\\s*(?:\"((?:[^\"]|\"\")*+)\"|([^,\\s]+))[^,]*,?");

    /** Once a connection has broken, the pool throws its own exception, which has this message and no SQL state. */
    private static final Pattern CLOSED_BY_POOL = Pattern.compile("(?i)connection.*closed");

    private SqlStates() {}

    /** The exception with the most detail: for a failed batch, that of the statement that failed. */
    public static SQLException telling(SQLException error) {
        if (error instanceof java.sql.BatchUpdateException) {
            if (error.getNextException() != null) {
                return error.getNextException();
            } else if (error.getCause() instanceof SQLException cause) {
                return cause;
            }
        }
        return error;
    }

    public static String state(SQLException error) {
        return requireNonNullElse(error.getSQLState(), "");
    }

    public static Kind kind(SQLException error) {
        String state = state(error);
        return switch (state) {
            case "23505" -> Kind.DUPLICATE;
            case "23502" -> Kind.NULL_VALUE;
            case "23503" -> Kind.FOREIGN_KEY;
            case "23001" -> Kind.STILL_REFERENCED;
            case "40001" -> Kind.RETRYABLE;
            default ->
                switch (state.length() < 2 ? "" : state.substring(0, 2)) {
                    case "22" -> Kind.BAD_VALUE;
                    case "23", "27", "44", "45" -> Kind.REFUSED;
                    case "08" -> Kind.UNAVAILABLE;
                    default -> byClass(error);
                };
        };
    }

    private static Kind byClass(SQLException error) {
        if (error instanceof SQLTransientConnectionException
                || error instanceof SQLNonTransientConnectionException
                || error instanceof SQLRecoverableException
                || (error.getSQLState() == null
                        && CLOSED_BY_POOL
                                .matcher(String.valueOf(error.getMessage()))
                                .find())) {
            return Kind.UNAVAILABLE;
        }
        return error instanceof SQLTimeoutException ? Kind.TIMEOUT : Kind.OTHER;
    }

    /** The first group of the pattern's first match. */
    public static @Nullable String find(Pattern pattern, @Nullable String text) {
        Matcher matcher = pattern.matcher(requireNonNullElse(text, ""));
        return matcher.find() ? matcher.group(1) : null;
    }

    /** The names in a list such as {@code a, "b c" desc}. */
    public static List<String> names(@Nullable String list) {
        return NAME.matcher(requireNonNullElse(list, ""))
                .results()
                .map(name ->
                        name.group(1) == null ? name.group(2) : name.group(1).replace("\"\"", "\""))
                .toList();
    }
}
