package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.dialect.support.StandardValues;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.temporal.TemporalAccessor;
import java.util.UUID;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Dates and times travel as text: the drivers would shift them, and turn zero dates into null or an error. */
final class MySqlValues extends StandardValues {
    /** Under {@code NO_BACKSLASH_ESCAPES}, MySQL's driver sends some texts as bytes, which a function would not decode. */
    static final String TEXT_PARAMETER = "convert(? using utf8mb4)";

    private static final Pattern EPOCH_SECONDS = Pattern.compile("[0-9]+(?:\\.[0-9]+)?");

    @Override
    protected ValueReader strictReader(SqlType type) {
        return switch (type.valueType()) {
            case BOOLEAN, UUID, DATE, TIME, TIME_WITH_ZONE, TIMESTAMP -> parsing(type);
            // Outside strict mode, an unknown label is stored as the empty string.
            case ENUM ->
                (row, column) -> {
                    String label = row.getString(column);
                    return "".equals(label) && !type.labels().contains(label) ? BadValue.stored(label) : label;
                };
            case TIMESTAMP_WITH_ZONE -> {
                ValueReader text = parsing(type);
                yield (row, column) -> {
                    String seconds = row.getString(column);
                    return seconds != null && EPOCH_SECONDS.matcher(seconds).matches()
                            ? moment(seconds)
                            : text.read(row, column);
                };
            }
            default -> super.strictReader(type);
        };
    }

    private static OffsetDateTime moment(String epochSeconds) {
        long nanos = new BigDecimal(epochSeconds).movePointRight(9).longValueExact();
        return Instant.ofEpochSecond(0, nanos).atOffset(ZoneOffset.UTC);
    }

    @Override
    public String selected(String expression, SqlType type) {
        return switch (type.name()) {
            case "bit", "year", "tinyint(1)" -> "(" + expression + " + 0)";
            // As a double, since the server would round a float to six digits.
            case "float" -> "(" + expression + " + 0e0)";
            case "date", "time", "datetime" -> "cast(" + expression + " as char)";
            // Seconds since the epoch do not depend on the session's time zone.
            case "timestamp" ->
                "if(" + expression + " = 0, cast(" + expression + " as char), unix_timestamp(" + expression + "))";
            default -> expression;
        };
    }

    @Override
    public String placeholder(SqlType type) {
        if (type.valueType() == ValueType.TIMESTAMP_WITH_ZONE) {
            return inSessionZone("?");
        }
        return type.name().equals("json") ? "cast(" + TEXT_PARAMETER + " as json)" : "?";
    }

    private static String inSessionZone(String utc) {
        return "convert_tz(" + utc + ", '+00:00', @@session.time_zone)";
    }

    @Override
    public void bind(PreparedStatement statement, int index, SqlType type, @Nullable Object value) throws SQLException {
        requireStorable(type, value);
        super.bind(statement, index, type, value == null ? null : forDriver(type, value));
    }

    static Object forDriver(SqlType type, Object value) {
        if (value instanceof Boolean truth) {
            return truth ? 1 : 0;
        } else if (value instanceof Float number) {
            // The server compares a float column as a double.
            return number.doubleValue();
        }
        return value instanceof TemporalAccessor || value instanceof UUID ? sqlText(value) : value;
    }

    /** The type of a {@code json_table} column that holds these values. */
    static String packed(SqlType type) {
        return switch (type.valueType()) {
            case INTEGER, LONG, BOOLEAN -> "bigint";
            case BIG_INTEGER -> "decimal(65, 0)";
            case DECIMAL -> type.scale() == SqlType.ANY_SCALE ? "decimal(65, 30)" : "decimal(65, " + type.scale() + ")";
            case FLOAT, DOUBLE -> "double";
            case DATE -> "date";
            case TIME -> "time(6)";
            case TIMESTAMP, TIMESTAMP_WITH_ZONE -> "datetime(6)";
            default -> "longtext character set utf8mb4";
        };
    }

    /** Converts a {@link #packed} column to the type and collation of the table's column, so that its index is used. */
    static String unpacked(String column, SqlType type) {
        if (type.valueType() == ValueType.BINARY) {
            return "unhex(" + column + ")";
        } else if (type.valueType() == ValueType.TIMESTAMP_WITH_ZONE) {
            return inSessionZone(column);
        } else if (type.collation().isEmpty() || type.is(SqlType.Trait.UNORDERED)) {
            return column;
        }
        String characterSet = type.collation().replaceFirst("_.*", "");
        return "convert(" + column + " using " + characterSet + ") collate " + type.collation();
    }
}
