package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.dialect.support.StandardValues;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Calendar;
import java.util.GregorianCalendar;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** Not every driver knows {@code java.time}, so dates and times travel as text or with a calendar. */
final class GenericValues extends StandardValues {
    static final int LONGEST_VARCHAR = 32_000;

    @Override
    protected ValueReader strictReader(SqlType type) {
        return switch (type.valueType()) {
            case DATE, UUID -> parsing(type);
            case TIME ->
                (row, column) -> {
                    String text = row.getString(column);
                    return text == null ? null : LocalTime.parse(text.indexOf(':') == 1 ? "0" + text : text);
                };
            case TIMESTAMP ->
                (row, column) -> {
                    java.sql.Timestamp time = row.getTimestamp(column, utc());
                    return time == null ? null : LocalDateTime.ofInstant(time.toInstant(), ZoneOffset.UTC);
                };
            default -> super.strictReader(type);
        };
    }

    /** A calendar in UTC that is Gregorian before 1582 too, so that the driver shifts no date or time. */
    private static Calendar utc() {
        return GregorianCalendar.from(Instant.EPOCH.atZone(ZoneOffset.UTC));
    }

    @Override
    public void bind(PreparedStatement statement, int index, SqlType type, @Nullable Object value) throws SQLException {
        requireStorable(type, value);
        if (value == null) {
            statement.setObject(index, null);
        } else if (value instanceof LocalDateTime time) {
            statement.setTimestamp(index, java.sql.Timestamp.from(time.toInstant(ZoneOffset.UTC)), utc());
        } else if (value instanceof LocalDate || value instanceof LocalTime) {
            statement.setString(index, sqlText(value));
        } else {
            super.bind(statement, index, type, value);
        }
    }

    /** A type for a cast that neither cuts nor rounds any of these values. */
    static String holding(SqlType type, List<?> values) {
        return switch (type.valueType()) {
            case BIG_INTEGER, DECIMAL -> {
                int scale = most(values, BigDecimal.class, BigDecimal::scale);
                int digits = most(
                        values,
                        Number.class,
                        number -> new BigDecimal(number.toString())
                                .toBigInteger()
                                .abs()
                                .toString()
                                .length());
                yield "decimal(" + (digits + scale) + ", " + scale + ")";
            }
            case TEXT, ENUM, JSON -> "varchar(" + Math.max(255, most(values, String.class, String::length)) + ")";
            // Derby's types have the length in the middle.
            case BINARY -> {
                String length = "(" + Math.max(255, most(values, byte[].class, bytes -> bytes.length)) + ")";
                yield type.name().contains("()") ? "varchar" + length + " for bit data" : "varbinary" + length;
            }
            default -> standardName(type.valueType());
        };
    }
}
