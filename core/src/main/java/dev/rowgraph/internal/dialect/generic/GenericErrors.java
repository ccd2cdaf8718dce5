package dev.rowgraph.internal.dialect.generic;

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
import org.jspecify.annotations.Nullable;

/** Reads the SQL state, and the names in a message where they stand as HSQLDB or Derby put them. */
final class GenericErrors implements ErrorReader {
    private static final Pattern CONSTRAINT =
            Pattern.compile("(?i)(?:constraint|identified by) '(.+?)'|; \"?(.+?)\"? table: ");
    private static final Pattern COLUMN = Pattern.compile("(?i)column '(.+?)'|column: \"?([^\"]+)");

    @Override
    public SqlFailure explain(SQLException thrown) {
        SQLException error = SqlStates.telling(thrown);
        Kind kind = switch (SqlStates.state(error)) {
            case "23504" -> Kind.STILL_REFERENCED;
            case "42500", "42502" -> Kind.DENIED;
            case "40XL1", "40XL2" -> Kind.LOCK_TIMEOUT;
            case "XCL52", "40502" -> Kind.TIMEOUT;
            default -> SqlStates.kind(error);
        };
        if (kind == Kind.NULL_VALUE || kind == Kind.BAD_VALUE) {
            return new SqlFailure(
                    kind, null, null, Stream.ofNullable(name(COLUMN, error)).toList());
        }
        return new SqlFailure(kind, name(CONSTRAINT, error), null, List.of());
    }

    private static @Nullable String name(Pattern pattern, SQLException error) {
        Matcher name = pattern.matcher(requireNonNullElse(error.getMessage(), ""));
        return name.find() ? requireNonNullElse(name.group(1), name.group(2)) : null;
    }
}
