package dev.rowgraph.internal.type;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.temporal.TemporalAccessor;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** The conversions that need no converter. None of them loses digits silently. */
public final class Conversions {
    private static final Set<Class<?>> NUMBERS = Set.of(
            Byte.class,
            Short.class,
            Integer.class,
            Long.class,
            BigInteger.class,
            BigDecimal.class,
            Float.class,
            Double.class);
    private static final Set<Class<?>> MOMENTS =
            Set.of(LocalDate.class, LocalDateTime.class, OffsetDateTime.class, ZonedDateTime.class, Instant.class);

    private Conversions() {}

    @SuppressWarnings("unchecked")
    public static <T> Class<T> boxed(Class<T> type) {
        return (Class<T>) org.springframework.util.ClassUtils.resolvePrimitiveIfNecessary(type);
    }

    public static boolean exists(Class<?> from, Class<?> to) {
        return to.isAssignableFrom(from)
                || (NUMBERS.contains(from) && NUMBERS.contains(to))
                || (MOMENTS.contains(from) && MOMENTS.contains(to))
                || (from == String.class && hasTextForm(to))
                || (to == String.class && hasTextForm(from));
    }

    private static boolean hasTextForm(Class<?> type) {
        return Enum.class.isAssignableFrom(type) || type == UUID.class || type == Character.class;
    }

    /** @throws BadValueException if there is no conversion, or the value does not survive it */
    public static Object convert(Object value, Class<?> to, ZoneId zone) {
        if (to.isInstance(value)) {
            return value;
        } else if (!exists(value.getClass(), to)) {
            throw new BadValueException("must be of class " + to.getSimpleName() + ", not "
                    + value.getClass().getSimpleName());
        } else if (value instanceof Number number) {
            return number(number, to);
        } else if (value instanceof String text) {
            return fromText(text, to);
        } else if (to == String.class) {
            return value instanceof Enum<?> constant ? constant.name() : value.toString();
        }
        try {
            return moment(value, to, zone);
        } catch (DateTimeException outOfRange) {
            throw new BadValueException("is out of range");
        }
    }

    private static Object number(Number number, Class<?> to) {
        if (to == Double.class) {
            return number instanceof Float
                    ? (Number) Double.valueOf(number.toString())
                    : inRange(number, number.doubleValue());
        } else if (to == Float.class) {
            return inRange(number, number.floatValue());
        } else if (number instanceof Float || number instanceof Double) {
            if (!Double.isFinite(number.doubleValue())) {
                throw new BadValueException("must be a finite number");
            }
        }
        BigDecimal decimal = number instanceof BigDecimal given ? given : new BigDecimal(number.toString());
        return to == BigDecimal.class ? decimal : whole(decimal, to);
    }

    private static Number inRange(Number given, Number converted) {
        boolean wasInfinite = given instanceof Double number && number.isInfinite();
        if (Double.isInfinite(converted.doubleValue()) && !wasInfinite) {
            throw new BadValueException("is out of range");
        }
        return converted;
    }

    private static Object whole(BigDecimal decimal, Class<?> to) {
        if (decimal.scale() > 0 && decimal.stripTrailingZeros().scale() > 0) {
            throw new BadValueException("must be a whole number");
        }
        BigInteger whole = decimal.toBigInteger();
        if (to == BigInteger.class) {
            return whole;
        }
        int bits = to == Long.class ? 63 : to == Integer.class ? 31 : to == Short.class ? 15 : 7;
        if (whole.bitLength() > bits) {
            BigInteger bound = BigInteger.ONE.shiftLeft(bits);
            throw new BadValueException("must be between " + bound.negate() + " and " + bound.subtract(BigInteger.ONE));
        }
        return org.springframework.util.NumberUtils.convertNumberToTargetClass(whole, to.asSubclass(Number.class));
    }

    private static Object fromText(String text, Class<?> to) {
        if (to == UUID.class) {
            return ValueText.uuid(Values.unpadded(text));
        } else if (to == Character.class) {
            if (text.length() != 1) {
                throw new BadValueException("must be one character");
            }
            return text.charAt(0);
        }
        List<String> names = enumNames(to);
        return to.getEnumConstants()[names.indexOf(ValueText.label(Values.unpadded(text), names))];
    }

    public static List<String> enumNames(Class<?> enumClass) {
        return Stream.of(enumClass.getEnumConstants())
                .map(constant -> ((Enum<?>) constant).name())
                .toList();
    }

    private static Object moment(Object value, Class<?> to, ZoneId zone) {
        Object local = value instanceof LocalDate date ? date.atStartOfDay() : value;
        if (local instanceof LocalDateTime time && (to == LocalDate.class || to == LocalDateTime.class)) {
            return to == LocalDate.class ? time.toLocalDate() : time;
        }
        Instant instant = local instanceof LocalDateTime time
                ? time.atZone(zone).toInstant()
                : Instant.from((TemporalAccessor) local);
        if (to == Instant.class) {
            return instant;
        } else if (to == OffsetDateTime.class) {
            return instant.atOffset(ZoneOffset.UTC);
        }
        ZonedDateTime zoned = instant.atZone(zone);
        return to == LocalDate.class
                ? zoned.toLocalDate()
                : to == LocalDateTime.class ? zoned.toLocalDateTime() : zoned;
    }
}
