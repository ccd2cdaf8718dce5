package dev.rowgraph.testkit.internal;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.nio.charset.StandardCharsets;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes up values that fit a column's type and its definition's limits. */
final class RandomValues {
    private static final int TRIES = 20;
    private static final int USUAL_LENGTH = 12;
    private static final BigDecimal SMALL_SPAN = BigDecimal.valueOf(99);
    private static final BigDecimal WIDE_SPAN = BigDecimal.valueOf(1_000_000_000);
    private static final LocalDateTime EARLIEST = LocalDateTime.of(2020, 1, 1, 12, 0);

    private final Random random;

    RandomValues(Random random) {
        this.random = random;
    }

    /** Null if none can be made. */
    @Nullable
    Object of(Field field) {
        List<Object> allowed = field.allowedValues();
        Constraints limits = field.constraints();
        return Stream.concat(
                        Stream.generate(() -> allowed.isEmpty() ? converted(field) : pick(allowed))
                                .limit(TRIES),
                        Stream.of(limits.min(), limits.max()))
                .filter(value -> value != null && RowRules.forValue(field, value) == null)
                .findFirst()
                .orElse(null);
    }

    private @Nullable Object converted(Field field) {
        Object stored = stored(field, field.sqlType());
        return stored == null ? null : field.fromStored(stored);
    }

    private @Nullable Object stored(Field field, SqlType type) {
        LocalDateTime time = EARLIEST.plusDays(random.nextInt(2000)).plusSeconds(random.nextInt(6 * 3600));
        return switch (type.valueType()) {
            case INTEGER -> number(field, type, 0).intValue();
            case LONG -> number(field, type, 0).longValue();
            case BIG_INTEGER -> number(field, type, 0).toBigInteger();
            case DECIMAL -> number(field, type, type.scale() == SqlType.ANY_SCALE ? 2 : Math.min(type.scale(), 6));
            case FLOAT -> number(field, type, 2).floatValue();
            case DOUBLE -> number(field, type, 2).doubleValue();
            case BOOLEAN -> random.nextBoolean();
            case TEXT -> type.isPlainText() ? text(field, type) : null;
            case ENUM -> type.labels().isEmpty() ? null : pick(type.labels());
            case UUID -> uuid();
            case DATE -> time.toLocalDate();
            case TIME -> time.toLocalTime();
            case TIME_WITH_ZONE -> time.toLocalTime().atOffset(ZoneOffset.UTC);
            case TIMESTAMP -> time;
            case TIMESTAMP_WITH_ZONE -> time.atOffset(ZoneOffset.UTC);
            case BINARY -> letters(length(0, type.size())).getBytes(StandardCharsets.US_ASCII);
            case JSON -> "{\"n\": " + random.nextInt(1000) + "}";
            case ARRAY ->
                Stream.ofNullable(stored(field, type.requireElement())).toList();
            case EMBEDDED -> null;
        };
    }

    /** Small and positive, as most checks like it, unless it must differ from the stored ones. */
    private BigDecimal number(Field field, SqlType type, int scale) {
        BigDecimal largest =
                type.valueType() == ValueType.DECIMAL && type.size() > 0 && type.scale() != SqlType.ANY_SCALE
                        ? new BigDecimal(BigInteger.TEN.pow(type.size()).subtract(BigInteger.ONE), type.scale())
                        : type.max() != null ? new BigDecimal(type.max()) : null;
        BigDecimal span = isUnique(field) ? WIDE_SPAN : SMALL_SPAN;
        BigDecimal low = bound(field, field.constraints().min());
        BigDecimal high = bound(field, field.constraints().max());
        high = high == null ? largest : largest == null ? high : high.min(largest);
        if (low == null) {
            low = high == null || high.compareTo(BigDecimal.ONE) > 0
                    ? BigDecimal.ONE
                    : high.signum() > 0 ? BigDecimal.ZERO : high.subtract(span);
        }
        BigDecimal width = high == null ? span : high.subtract(low).min(span);
        return low.add(width.multiply(BigDecimal.valueOf(random.nextDouble()))).setScale(scale, RoundingMode.HALF_UP);
    }

    private static @Nullable BigDecimal bound(Field field, @Nullable Object limit) {
        return limit != null && field.toStored(limit) instanceof Number number && Double.isFinite(number.doubleValue())
                ? new BigDecimal(number.toString())
                : null;
    }

    static boolean isUnique(Field field) {
        return field.owner().uniqueKeys().values().stream().anyMatch(key -> key.contains(field));
    }

    private String text(Field field, SqlType type) {
        if (field.valueClass() == UUID.class) {
            return uuid().toString();
        }
        int most = Math.min(field.constraints().maxLength(), type.size() == 0 ? Integer.MAX_VALUE : type.size());
        String suffix = field.localName().toLowerCase(Locale.ROOT).contains("email") ? "@example.org" : "";
        suffix = most > suffix.length() + 4 ? suffix : "";
        return letters(length(field.constraints().minLength(), most - suffix.length())) + suffix;
    }

    /** @param most 0 for no limit */
    private static int length(int fewest, int most) {
        return Math.min(Math.max(fewest, USUAL_LENGTH), most == 0 ? Integer.MAX_VALUE : most);
    }

    private String letters(int length) {
        return new String(random.ints(length, 'a', 'z' + 1).toArray(), 0, length);
    }

    /** Of version 4, since some databases refuse other bit patterns. */
    private UUID uuid() {
        return new UUID((random.nextLong() & ~0xF000L) | 0x4000L, (random.nextLong() >>> 2) | Long.MIN_VALUE);
    }

    <T> T pick(List<T> items) {
        return items.get(random.nextInt(items.size()));
    }
}
