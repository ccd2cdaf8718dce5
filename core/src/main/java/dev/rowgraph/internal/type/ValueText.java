package dev.rowgraph.internal.type;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.time.temporal.TemporalAccessor;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.UUID;
import java.util.regex.Pattern;

/** The text form of values, as JSON has them without quotes. It does not depend on the JVM's zone or locale. */
@Spi
public final class ValueText {
    /** Longer numbers, and larger exponents, cost time and memory out of all proportion. */
    private static final int MAX_DIGITS = 10_000;

    private static final Pattern NUMBER =
            Pattern.compile("[+-]?(?:[0-9]+\\.?[0-9]*|\\.[0-9]+)(?:[eE][+-]?[0-9]{1,9})?");
    private static final Pattern UUID_FORM = Pattern.compile("\\p{XDigit}{8}(?:-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");
    private static final Set<String> NOT_FINITE = Set.of("NaN", "Infinity", "-Infinity");

    private ValueText() {}

    public static String format(Object value) {
        if (value instanceof BigDecimal number) {
            return number.toPlainString();
        } else if (value instanceof byte[] bytes) {
            return Base64.getEncoder().encodeToString(bytes);
        } else if (value instanceof TemporalAccessor time) {
            return TimeText.format(time);
        } else if (value instanceof List<?> list) {
            return ArrayText.format(list, ValueText::format);
        }
        return value instanceof Enum<?> constant ? constant.name() : value.toString();
    }

    /**
     * @param zone the zone of timestamps that have none
     * @throws BadValueException if the text is no value of the type
     */
    public static Object parse(String text, SqlType type, ZoneId zone) {
        if (type.valueType() == ValueType.INTEGER && isFewDigits(text)) {
            return Integer.parseInt(text);
        } else if (type.valueType() == ValueType.LONG && isFewDigits(text)) {
            return Long.parseLong(text);
        }
        return switch (type.valueType()) {
            case INTEGER, LONG, BIG_INTEGER ->
                Conversions.convert(
                        decimal(text, "must be a whole number"),
                        type.valueType().valueClass(),
                        zone);
            case DECIMAL -> decimal(text, "must be a number");
            case FLOAT, DOUBLE -> floating(text, type.valueType());
            case BOOLEAN -> truth(text);
            case TEXT, JSON, EMBEDDED -> text;
            case ENUM -> type.labels().isEmpty() ? text : label(text, type.labels());
            case UUID -> uuid(text.strip());
            case DATE, TIME, TIME_WITH_ZONE, TIMESTAMP, TIMESTAMP_WITH_ZONE ->
                TimeText.parse(text.strip(), type.valueType(), zone);
            case BINARY -> bytes(text);
            case ARRAY -> ArrayText.parse(text, element -> parse(element, innermost(type), zone));
        };
    }

    /** Whether the text is a short whole number, which can be parsed without the slower general code. */
    private static boolean isFewDigits(String text) {
        boolean digits = !text.isEmpty() && text.length() < 10;
        for (int i = 0; digits && i < text.length(); i++) {
            digits = text.charAt(i) >= '0' && text.charAt(i) <= '9';
        }
        return digits;
    }

    private static SqlType innermost(SqlType type) {
        return type.valueType() == ValueType.ARRAY ? innermost(type.requireElement()) : type;
    }

    private static BigDecimal decimal(String text, String expectation) {
        String digits = text.strip();
        if (digits.length() > MAX_DIGITS) {
            throw new BadValueException("must have at most " + MAX_DIGITS + " digits");
        } else if (!NUMBER.matcher(digits).matches()) {
            throw new BadValueException(expectation);
        }
        BigDecimal number = new BigDecimal(digits);
        if (Math.abs(number.scale()) > MAX_DIGITS) {
            throw new BadValueException("must have at most " + MAX_DIGITS + " digits");
        }
        return number;
    }

    private static Object floating(String text, ValueType type) {
        String digits = text.strip();
        boolean finite = !NOT_FINITE.contains(digits);
        boolean zero = finite && decimal(digits, "must be a number").signum() == 0;
        Number number = type == ValueType.FLOAT ? (Number) Float.valueOf(digits) : (Number) Double.valueOf(digits);
        if (finite && (Double.isInfinite(number.doubleValue()) || (number.doubleValue() == 0 && !zero))) {
            throw new BadValueException(
                    "is out of range for a " + (type == ValueType.FLOAT ? 32 : 64) + "-bit floating point number");
        }
        return number;
    }

    private static Boolean truth(String text) {
        return switch (text.strip().toLowerCase(Locale.ROOT)) {
            case "true", "1" -> true;
            case "false", "0" -> false;
            default -> throw new BadValueException("must be true or false");
        };
    }

    /** The enum label that equals the text, or else the only one that differs from it just in letter case. */
    static String label(String text, List<String> labels) {
        if (labels.contains(text)) {
            return text;
        }
        List<String> fitting = labels.stream().filter(text::equalsIgnoreCase).toList();
        if (fitting.size() != 1) {
            throw new BadValueException("must be one of " + String.join(", ", labels));
        }
        return fitting.get(0);
    }

    static UUID uuid(String text) {
        if (!UUID_FORM.matcher(text).matches()) {
            throw new BadValueException("must be a UUID such as 123e4567-e89b-12d3-a456-426614174000");
        }
        return UUID.fromString(text);
    }

    private static byte[] bytes(String text) {
        try {
            return Base64.getDecoder()
                    .decode(text.replaceAll("[\r\n]", "").replace('-', '+').replace('_', '/'));
        } catch (IllegalArgumentException malformed) {
            throw new BadValueException("must be base64");
        }
    }
}
