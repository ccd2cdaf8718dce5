package dev.rowgraph.internal.dialect.postgres;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.dialect.ErrorReader;
import dev.rowgraph.internal.dialect.SqlFailure;
import dev.rowgraph.internal.dialect.SqlFailure.Kind;
import dev.rowgraph.internal.dialect.support.SqlStates;
import java.sql.SQLException;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

final class PostgresErrors implements ErrorReader {
    private static final Pattern VALUE_PARSER = Pattern.compile(
            "ltree_io|ltxtquery_io|hstore_io|tsvector|tsquery|jsonpath_|_int_bool|segscan|cubescan|lwgeom_|geography_|gserialized_");
    private static final Pattern KEY_COLUMNS = Pattern.compile("\\((.*?)\\)=\\(");

    @Override
    public SqlFailure explain(SQLException thrown) {
        SQLException error = SqlStates.telling(thrown);
        Object report = property(error, "getServerErrorMessage");
        String column = text(report, "getColumn");
        Kind kind = isMalformedValue(error, report)
                ? Kind.BAD_VALUE
                : isUnwritableView(report)
                        ? Kind.DENIED
                        : kind(error, requireNonNullElse(text(report, "getMessage"), ""));
        List<String> columns = column != null
                ? List.of(column)
                : kind == Kind.DUPLICATE || kind == Kind.MISSING_REFERENCE
                        ? SqlStates.names(SqlStates.find(KEY_COLUMNS, text(report, "getDetail")))
                        : List.of();
        return new SqlFailure(kind, text(report, "getConstraint"), text(report, "getTable"), columns);
    }

    /** A pooler that hands each transaction to another session loses the driver's prepared statements, or mixes them up. */
    @Override
    public @Nullable String advice(SQLException thrown) {
        SQLException error = SqlStates.telling(thrown);
        String state = SqlStates.state(error);
        boolean mixedUp =
                state.equals("08P01") && String.valueOf(error.getMessage()).contains("\"S_");
        return state.equals("42P05") || state.equals("26000") || mixedUp
                ? "The database session does not have the driver's prepared statements. Behind PgBouncer in transaction"
                        + " mode, add prepareThreshold=0 to the JDBC URL, or set max_prepared_statements in PgBouncer 1.21 or later"
                : null;
    }

    /**
     * The parsers of some types report bad text as a syntax error or an internal error. Only its source file tells.
     */
    private static boolean isMalformedValue(SQLException error, @Nullable Object report) {
        String state = SqlStates.state(error);
        return (state.equals("42601") || state.equals("XX000"))
                && VALUE_PARSER
                        .matcher(requireNonNullElse(text(report, "getFile"), ""))
                        .lookingAt();
    }

    /** A view may take some kinds of write and refuse others. */
    private static boolean isUnwritableView(@Nullable Object report) {
        String routine = text(report, "getRoutine");
        return "rewriteTargetView".equals(routine) || "error_view_not_updatable".equals(routine);
    }

    private static Kind kind(SQLException error, String message) {
        String state = SqlStates.state(error);
        return switch (state) {
            // Only the English message tells which side of the foreign key failed.
            case "23503" ->
                message.startsWith("insert or update")
                        ? Kind.MISSING_REFERENCE
                        : message.startsWith("update or delete") ? Kind.STILL_REFERENCED : Kind.FOREIGN_KEY;
            case "42501" -> Kind.DENIED;
            case "40P01" -> Kind.RETRYABLE;
            case "55P03" -> Kind.LOCK_TIMEOUT;
            case "57014" -> Kind.TIMEOUT;
            case "P0001", "P0004" -> Kind.REFUSED;
            // A value too large for its index, or nested too deep to be parsed.
            case "54000", "54001" -> Kind.BAD_VALUE;
            default -> state.startsWith("57P") || state.startsWith("53") ? Kind.UNAVAILABLE : SqlStates.kind(error);
        };
    }

    private static @Nullable String text(@Nullable Object target, String getter) {
        return property(target, getter) instanceof String text ? text : null;
    }

    /** By reflection, since the driver is the application's dependency. */
    private static @Nullable Object property(@Nullable Object target, String getter) {
        try {
            return target == null ? null : target.getClass().getMethod(getter).invoke(target);
        } catch (ReflectiveOperationException notTheDriversOwn) {
            return null;
        }
    }
}
