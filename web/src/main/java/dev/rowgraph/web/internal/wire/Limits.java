package dev.rowgraph.web.internal.wire;

import java.time.Duration;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** @param timeout for each statement; null for none */
public record Limits(Map<Limit, Long> values, @Nullable Duration timeout) {
    public static final String TIMEOUT_PROPERTY = "rowgraph.rest.timeout";
    public static final String MEMORY_PROPERTY = "rowgraph.rest.max-memory";
    public static final Limits DEFAULTS = new Limits(Map.of(), Duration.ofSeconds(30));

    public Limits {
        values = Map.copyOf(values);
    }

    public long get(Limit limit) {
        return values.getOrDefault(limit, limit.byDefault());
    }

    public int getInt(Limit limit) {
        return (int) Math.min(get(limit), Integer.MAX_VALUE);
    }

    /** @param subject what is measured, as the start of a sentence: "The filter's length" */
    public void check(Limit limit, long actual, String subject) {
        if (actual > get(limit)) {
            throw exceeded(limit, subject);
        }
    }

    public ApiException exceeded(Limit limit, String subject) {
        return ErrorCode.LIMIT_EXCEEDED
                .exception(subject + " is above the limit of " + get(limit) + " (" + limit.property() + ").")
                .with(ApiException.LIMIT, limit.property());
    }
}
