package dev.rowgraph.internal.type;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Estimates the heap that values take, in bytes. */
public final class Footprint {
    private static final long SMALL_OBJECT = 24;
    private static final long STRING_OR_DECIMAL = 48;
    private static final int LAST_LATIN_1 = 0xff;

    /** No database takes a larger exponent. */
    private static final int LARGEST_EXPONENT = 200_000;

    private Footprint() {}

    public static long of(@Nullable Object value) {
        if (value instanceof String text) {
            return STRING_OR_DECIMAL + (long) text.length() * bytesPerCharacter(text);
        } else if (value instanceof byte[] bytes) {
            return SMALL_OBJECT + bytes.length;
        } else if (value instanceof BigDecimal number) {
            return STRING_OR_DECIMAL + number.precision();
        } else if (value instanceof BadValue badValue) {
            return of(badValue.text());
        } else if (value instanceof List<?> elements) {
            long bytes = SMALL_OBJECT;
            for (Object element : elements) {
                bytes += Integer.BYTES + of(element);
            }
            return bytes;
        }
        return value == null ? 0 : SMALL_OBJECT;
    }

    private static int bytesPerCharacter(String text) {
        for (int i = 0; i < text.length(); i++) {
            if (text.charAt(i) > LAST_LATIN_1) {
                return 2;
            }
        }
        return 1;
    }

    /** The digits that a value gains in a database that writes every number out in full, as {@code 1e9} gains nine. */
    public static long growth(SqlType type, @Nullable Object value) {
        if (value instanceof BigDecimal number) {
            return Math.max(0, Math.abs((long) number.scale()) - number.precision());
        } else if (value instanceof List<?> elements) {
            SqlType inner = requireNonNullElse(type.element(), type);
            return elements.stream()
                    .mapToLong(element -> growth(inner, element))
                    .sum();
        }
        return value instanceof String json && type.name().equals("jsonb") ? sumOfExponents(json) : 0;
    }

    private static long sumOfExponents(String json) {
        long sum = 0;
        long exponent = -1;
        boolean inString = false;
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (inString) {
                i += c == '\\' ? 1 : 0;
                inString = c != '"';
            } else if (exponent >= 0 && c >= '0' && c <= '9') {
                exponent = Math.min(LARGEST_EXPONENT, exponent * 10 + c - '0');
            } else if (c != '+' && c != '-') {
                sum += Math.max(0, exponent);
                exponent = c == 'e' || c == 'E' ? 0 : -1;
                inString = c == '"';
            }
        }
        return sum + Math.max(0, exponent);
    }
}
