package dev.rowgraph.internal.type;

import dev.rowgraph.domain.ValueType;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.time.temporal.TemporalAccessor;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Dates and times as ISO 8601 text. PostgreSQL's two infinities are the largest and smallest Java values. */
final class TimeText {
    private static final DateTimeFormatter TIME = new DateTimeFormatterBuilder()
            .parseCaseInsensitive()
            .append(DateTimeFormatter.ISO_LOCAL_TIME)
            .optionalStart()
            .parseLenient()
            .appendOffset("+HH", "Z")
            .toFormatter(Locale.ROOT)
            .withResolverStyle(java.time.format.ResolverStyle.STRICT);
    private static final Pattern DATE_AND_TIME = Pattern.compile("([+-]?[0-9]{4,9}-[0-9]{2}-[0-9]{2})(?:[Tt ](.+))?");
    private static final Set<TemporalAccessor> LATEST = Set.of(LocalDate.MAX, LocalDateTime.MAX, OffsetDateTime.MAX);
    private static final Set<TemporalAccessor> EARLIEST = Set.of(LocalDate.MIN, LocalDateTime.MIN, OffsetDateTime.MIN);

    private TimeText() {}

    static String format(TemporalAccessor value) {
        if (LATEST.contains(value) || EARLIEST.contains(value)) {
            return LATEST.contains(value) ? "infinity" : "-infinity";
        } else if (value instanceof LocalDateTime) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(value);
        } else if (value instanceof OffsetDateTime time) {
            return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(time.withOffsetSameInstant(ZoneOffset.UTC));
        } else if (value instanceof LocalTime) {
            return DateTimeFormatter.ISO_LOCAL_TIME.format(value);
        }
        return value instanceof OffsetTime ? DateTimeFormatter.ISO_OFFSET_TIME.format(value) : value.toString();
    }

    static Object parse(String text, ValueType type, ZoneId zone) {
        try {
            return type == ValueType.TIME || type == ValueType.TIME_WITH_ZONE
                    ? time(text, type, zone)
                    : moment(text, type, zone);
        } catch (DateTimeException malformed) {
            throw expected(type);
        }
    }

    private static Object time(String text, ValueType type, ZoneId zone) {
        TemporalAccessor parsed = TIME.parseBest(text, OffsetTime::from, LocalTime::from);
        if (type == ValueType.TIME_WITH_ZONE) {
            return parsed instanceof LocalTime time
                    ? time.atOffset(zone.getRules().getStandardOffset(Instant.now()))
                    : parsed;
        } else if (parsed instanceof OffsetTime) {
            throw expected(type);
        }
        return parsed;
    }

    private static Object moment(String text, ValueType type, ZoneId zone) {
        if (text.equals("infinity") || text.equals("-infinity")) {
            return (text.equals("infinity") ? LATEST : EARLIEST)
                    .stream().filter(type.valueClass()::isInstance).findAny().orElseThrow();
        }
        Matcher parts = DATE_AND_TIME.matcher(text);
        if (!parts.matches()) {
            throw expected(type);
        }
        LocalDate date = LocalDate.parse(parts.group(1));
        TemporalAccessor time = parts.group(2) == null
                ? LocalTime.MIDNIGHT
                : TIME.parseBest(parts.group(2), OffsetTime::from, LocalTime::from);
        if (type == ValueType.DATE) {
            if (!LocalTime.from(time).equals(LocalTime.MIDNIGHT)) {
                throw new BadValueException("must be a date without a time of day, such as 2026-03-01");
            }
            return date;
        }
        Object moment = time instanceof OffsetTime withOffset
                ? date.atTime(withOffset).toInstant()
                : date.atTime((LocalTime) time);
        return Conversions.convert(moment, type.valueClass(), zone);
    }

    private static BadValueException expected(ValueType type) {
        return new BadValueException(
                switch (type) {
                    case DATE -> "must be a date such as 2026-03-01";
                    case TIME -> "must be a time such as 09:30:00";
                    case TIME_WITH_ZONE -> "must be a time such as 09:30:00+01:00";
                    case TIMESTAMP -> "must be a timestamp such as 2026-03-01T09:30:00";
                    default -> "must be a timestamp such as 2026-03-01T09:30:00Z";
                });
    }
}
