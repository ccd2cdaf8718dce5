package dev.rowgraph.internal.type;

import dev.rowgraph.Violation;
import dev.rowgraph.domain.ValueType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Finds the values that a column would cut, round or garble. */
public final class ValueLimits {
    private ValueLimits() {}

    /** Null if the column holds this stored value as it is. */
    public static @Nullable Violation check(SqlType type, Object value) {
        if (value instanceof BadValue badValue) {
            return Violations.wrongType(badValue.reason());
        } else if (value instanceof String text) {
            return text(type, text);
        } else if (value instanceof BigDecimal number) {
            return decimal(type, number);
        } else if (value instanceof Integer || value instanceof Long) {
            return type.isWholeNumber() ? whole(type, (Number) value) : null;
        } else if (value instanceof byte[] bytes) {
            return type.size() > 0 && bytes.length > type.size() ? Violations.tooLong(type.size(), "bytes") : null;
        } else if (value instanceof List<?> elements) {
            return array(type, elements);
        } else if (value instanceof Double || value instanceof Float) {
            return floating(type, ((Number) value).doubleValue());
        } else if (value instanceof TemporalAccessor time) {
            return moment(type, time);
        }
        return type.isWholeNumber() ? whole(type, (Number) value) : null;
    }

    private static @Nullable Violation floating(SqlType type, double number) {
        boolean refused = Double.isNaN(number)
                ? type.is(SqlType.Trait.NO_NAN)
                : Double.isInfinite(number) && type.is(SqlType.Trait.FINITE);
        return refused ? Violations.of("unstorable", "must be a finite number") : null;
    }

    private static @Nullable Violation moment(SqlType type, TemporalAccessor time) {
        if (!type.is(SqlType.Trait.FINITE) || !time.isSupported(java.time.temporal.ChronoField.YEAR)) {
            return null;
        }
        int year = time.get(java.time.temporal.ChronoField.YEAR);
        return year < 1 || year > 9999 ? Violations.of("unstorable", "must be in the years 1 to 9999") : null;
    }

    private static @Nullable Violation text(SqlType type, String text) {
        if (type.is(SqlType.Trait.NO_NUL) && text.indexOf(0) >= 0) {
            return Violations.of("unstorable", "holds the character zero, which the database cannot store");
        } else if (type.valueType() == ValueType.ENUM) {
            return type.labels().isEmpty() || type.labels().contains(text)
                    ? null
                    : Violations.notAllowed(type.labels());
        } else if (type.size() > 0 && text.length() > type.size()) {
            String counted = type.is(SqlType.Trait.PADDED) ? Values.unpadded(text) : text;
            if (counted.codePointCount(0, counted.length()) > type.size()) {
                return Violations.tooLong(type.size(), "characters");
            }
        }
        return wellFormed(text)
                ? null
                : Violations.of("unstorable", "holds half of a surrogate pair, which is no character");
    }

    private static boolean wellFormed(String text) {
        for (int i = 0; i < text.length(); i++) {
            char c = text.charAt(i);
            if (Character.isSurrogate(c) && (++i == text.length() || !Character.isSurrogatePair(c, text.charAt(i)))) {
                return false;
            }
        }
        return true;
    }

    private static @Nullable Violation decimal(SqlType type, BigDecimal number) {
        int scale = type.scale();
        if (type.is(SqlType.Trait.BINARY_DECIMAL) && BinaryDecimals.toBinary(number) == null) {
            return Violations.of(
                    "unstorable", "must have at most 15 significant digits, which is all that the database keeps");
        } else if (scale == SqlType.ANY_SCALE || number.signum() == 0) {
            return null;
        } else if (number.scale() > scale && number.stripTrailingZeros().scale() > scale) {
            return Violations.of("too-many-decimals", "must have at most " + scale + " decimals", scale);
        } else if (type.size() > 0 && number.precision() - number.scale() > type.size() - scale) {
            BigDecimal most = new BigDecimal(BigInteger.TEN.pow(type.size()).subtract(BigInteger.ONE), scale);
            return number.signum() > 0 ? Violations.tooLarge(most) : Violations.tooSmall(most.negate());
        }
        return type.min() != null && number.compareTo(new BigDecimal(type.min())) < 0
                ? Violations.tooSmall(type.min())
                : null;
    }

    private static @Nullable Violation whole(SqlType type, Number number) {
        if (type.min() == null || type.max() == null) {
            return null;
        } else if (!(number instanceof BigInteger)
                && type.min().bitLength() < 64
                && type.max().bitLength() < 64
                && number.longValue() >= type.min().longValue()
                && number.longValue() <= type.max().longValue()) {
            return null;
        }
        BigInteger whole = number instanceof BigInteger big ? big : BigInteger.valueOf(number.longValue());
        if (whole.compareTo(type.min()) < 0) {
            return Violations.tooSmall(type.min());
        }
        return whole.compareTo(type.max()) > 0 ? Violations.tooLarge(type.max()) : null;
    }

    private static @Nullable Violation array(SqlType type, List<?> elements) {
        if (type.size() > 0 && elements.size() > type.size()) {
            return Violations.tooLong(type.size(), "elements");
        }
        SqlType elementType = type.requireElement();
        for (Object element : elements) {
            Violation violation = null;
            if (element instanceof List<?> nested && elementType.valueType() != ValueType.ARRAY) {
                violation = array(type, nested);
            } else if (element != null) {
                Class<?> wanted = elementType.valueType().valueClass();
                violation = wanted.isInstance(element) || element instanceof BadValue
                        ? check(elementType, element)
                        : Violations.wrongType("must be of class " + wanted.getSimpleName());
            }
            if (violation != null) {
                return Violation.of(
                        null,
                        violation.code(),
                        "has an element that " + violation.message(),
                        violation.arguments().toArray());
            }
        }
        return null;
    }
}
