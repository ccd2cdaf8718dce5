package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;

/** Values in the text form that PostgreSQL reads. They are sent as parameters, never as SQL. */
final class PostgresLiterals {
    private static final DateTimeFormatter DATE = new DateTimeFormatterBuilder()
            .appendValue(java.time.temporal.ChronoField.YEAR_OF_ERA, 4, 10, java.time.format.SignStyle.NOT_NEGATIVE)
            .appendPattern("-MM-dd")
            .toFormatter(Locale.ROOT);

    private PostgresLiterals() {}

    static String of(SqlType type, Object value) {
        if (value instanceof String text) {
            return text;
        } else if (value instanceof List<?> elements) {
            StringBuilder literal = new StringBuilder(16 * elements.size());
            array(literal, type.requireElement(), elements);
            return literal.toString();
        } else if (value instanceof byte[] bytes) {
            return "\\x" + HexFormat.of().formatHex(bytes);
        }
        String text = ValueText.format(value);
        if (text.endsWith("infinity")) {
            return text;
        } else if (value instanceof LocalDate date) {
            return moment(date, "");
        } else if (value instanceof LocalDateTime time) {
            return moment(time.toLocalDate(), " " + time.toLocalTime());
        } else if (value instanceof OffsetDateTime time) {
            OffsetDateTime utc = time.withOffsetSameInstant(ZoneOffset.UTC);
            return moment(utc.toLocalDate(), " " + utc.toLocalTime() + "+00");
        }
        return text;
    }

    private static String moment(LocalDate date, String time) {
        return DATE.format(date) + time + (date.getYear() < 1 ? " BC" : "");
    }

    private static void array(StringBuilder literal, SqlType type, List<?> elements) {
        char separator = type.name().equals("box") ? ';' : ',';
        literal.append('{');
        for (Object element : elements) {
            if (element == null) {
                literal.append("NULL");
            } else if (element instanceof Integer || element instanceof Long) {
                literal.append(((Number) element).longValue());
            } else if (element instanceof List<?> nested) {
                array(literal, type, nested);
            } else {
                String escaped = of(type, element).replace("\\", "\\\\").replace("\"", "\\\"");
                literal.append('"').append(escaped).append('"');
            }
            literal.append(separator);
        }
        literal.setLength(literal.length() - (elements.isEmpty() ? 0 : 1));
        literal.append('}');
    }
}
