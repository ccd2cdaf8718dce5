package dev.rowgraph.internal.type;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Equality and order by value, where {@code equals} would look at scale, offset, class or identity. */
@Spi
public final class Values {
    private static final Pattern JSON_ESCAPE = Pattern.compile("\\\\(?:[\"\\\\/bfnrt]|u\\p{XDigit}{4})");

    private Values() {}

    public static boolean same(@Nullable Object a, @Nullable Object b) {
        return Objects.equals(a, b) || (a != null && b != null && canonical(a).equals(canonical(b)));
    }

    /** As {@link #same(Object, Object)}, but ignores differences that the type does not keep, such as padding. */
    public static boolean same(SqlType type, @Nullable Object a, @Nullable Object b) {
        if (a instanceof String first && b instanceof String second && !first.equals(second)) {
            return type.valueType() == ValueType.JSON
                    ? plainJson(first).equals(plainJson(second))
                    : type.is(SqlType.Trait.PADDED) && unpadded(first).equals(unpadded(second));
        }
        return same(a, b);
    }

    /** An object whose {@code equals} and {@code hashCode} go by value. */
    public static Object canonical(Object value) {
        if (value instanceof Integer || value instanceof String) {
            return value;
        } else if (value instanceof Long || value instanceof Short || value instanceof Byte) {
            return narrowest(((Number) value).longValue());
        } else if (value instanceof BigInteger number) {
            return canonical(new BigDecimal(number));
        } else if (value instanceof BigDecimal number) {
            BigDecimal plain = number.stripTrailingZeros();
            return plain.scale() <= 0
                            && plain.precision() - plain.scale() <= 19
                            && plain.toBigInteger().bitLength() < 64
                    ? narrowest(plain.longValue())
                    : plain;
        } else if (value instanceof byte[] bytes) {
            return ByteBuffer.wrap(bytes);
        } else if (value instanceof OffsetDateTime time) {
            return time.toInstant();
        } else if (value instanceof List<?> list) {
            return canonicalTuple(list.toArray());
        }
        return value;
    }

    private static Object narrowest(long number) {
        if (number == (int) number) {
            return (int) number;
        }
        return number;
    }

    /** A map key that stands for these values together. */
    public static Object keyOf(@Nullable Object[] values) {
        Object only = values.length == 1 ? values[0] : null;
        return only != null ? canonical(only) : canonicalTuple(values);
    }

    private static List<@Nullable Object> canonicalTuple(@Nullable Object[] values) {
        @Nullable Object[] canonical = new Object[values.length];
        for (int i = 0; i < values.length; i++) {
            Object value = values[i];
            canonical[i] = value == null ? null : canonical(value);
        }
        return Arrays.asList(canonical);
    }

    /** A total order with null last, for values of any class. */
    @SuppressWarnings({"unchecked", "rawtypes"})
    public static int compare(@Nullable Object a, @Nullable Object b) {
        if (a == null || b == null) {
            return Boolean.compare(a == null, b == null);
        } else if (a.getClass() != b.getClass()) {
            return a.getClass().getName().compareTo(b.getClass().getName());
        } else if (a instanceof byte[] bytes) {
            return Arrays.compareUnsigned(bytes, (byte[]) b);
        }
        return a instanceof Comparable comparable
                ? comparable.compareTo(b)
                : a.toString().compareTo(b.toString());
    }

    public static int compareTuples(@Nullable Object[] a, @Nullable Object[] b) {
        return Arrays.compare(a, b, Values::compare);
    }

    /** The value itself if it is immutable, else a copy that its source cannot change. */
    public static Object detached(Object value) {
        if (value instanceof String || value instanceof Number) {
            return value;
        } else if (value instanceof byte[] bytes) {
            return bytes.clone();
        }
        return value instanceof List<?> list ? Collections.unmodifiableList(new ArrayList<>(list)) : value;
    }

    public static String unpadded(String text) {
        int end = text.length();
        while (end > 0 && text.charAt(end - 1) == ' ') {
            end--;
        }
        return text.substring(0, end);
    }

    /** The text without space between its tokens, and with one spelling for each character of a string. */
    private static String plainJson(String json) {
        StringBuilder compact = new StringBuilder(json.length());
        Matcher escape = JSON_ESCAPE.matcher(json);
        boolean inString = false;
        for (int i = 0; i < json.length(); i++) {
            char c = json.charAt(i);
            if (c == '\\' && escape.region(i, json.length()).lookingAt()) {
                char meant = unescaped(escape.group());
                compact.append(meant == '"' || meant == '\\' ? "\\" : "").append(meant);
                i = escape.end() - 1;
            } else if (inString || c > ' ') {
                compact.append(c);
                inString ^= c == '"';
            }
        }
        return compact.toString();
    }

    private static char unescaped(String escape) {
        return escape.charAt(1) == 'u'
                ? (char) Integer.parseInt(escape.substring(2), 16)
                : "\"\\/\b\f\n\r\t".charAt("\"\\/bfnrt".indexOf(escape.charAt(1)));
    }
}
