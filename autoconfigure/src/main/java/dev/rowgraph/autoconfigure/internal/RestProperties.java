package dev.rowgraph.autoconfigure.internal;

import dev.rowgraph.web.internal.capacity.Capacity;
import dev.rowgraph.web.internal.gateway.Exposure;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.io.File;
import java.time.Duration;
import java.time.temporal.ChronoUnit;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.boot.convert.DurationUnit;
import org.springframework.util.unit.DataSize;

/**
 * The HTTP API. An unknown property stops the start, since a misspelled {@code hidden} would leak.
 *
 * @param enabled Whether the routes exist at all.
 * @param path Path under which the API is served.
 * @param expose Types that can be read, or * for all.
 * @param writable Exposed types that can be written, or * for all.
 * @param hidden Attributes and relations that do not exist for any caller, as type.attribute.
 * @param readOnly Attributes that no caller can set, as type.attribute.
 * @param defaultLimit Size of a page whose request gives no limit.
 * @param maxLimit Largest limit that a request can give a collection.
 * @param maxRows Most objects in one JSON request or response. A shared row counts each time.
 * @param maxDepth Most relations in the path of an include, a sort or a filter.
 * @param maxIncludes Most relations that one request includes.
 * @param maxFilterLength Most characters in a filter.
 * @param maxFilterNesting Deepest nesting of a filter's parentheses and quoted filters.
 * @param maxFilterRelations Most steps through relations in one filter.
 * @param maxSearchWords Most words in a search.
 * @param maxExpressionLength Most characters in a computed expression, with the names that it uses written out.
 * @param maxExpressionNesting Deepest nesting of an expression's operators, functions and parentheses.
 * @param maxAggregates Most aggregates in one request. Each use of a computed name counts its aggregates again.
 * @param maxBodySize Largest JSON body.
 * @param maxBodyNesting Deepest nesting of a JSON body.
 * @param maxImportSize Largest CSV file. It is not held in memory.
 * @param timeout Longest time for each statement, or 0 for no limit.
 * @param maxMemory Heap that all requests share for their bodies and rows. By default, half of the heap.
 * @param maxDisk Temporary files of all requests; one request can have half. By default, half of the free space, and at most 4GB or twice max-import-size.
 * @param maxLongRequests Exports, imports and large reads and writes that run at once. By default, half of the connection pool.
 * @param maxWait Longest time that a request waits for memory, or for its turn as a long request.
 * @param maxDuration Longest time that a long request works, or 0 for no limit.
 */
@ConfigurationProperties(prefix = "rowgraph.rest", ignoreUnknownFields = false)
public record RestProperties(
        @DefaultValue("true") boolean enabled,
        @DefaultValue("/entities") String path,
        @DefaultValue List<String> expose,
        @DefaultValue List<String> writable,
        @DefaultValue List<String> hidden,
        @DefaultValue List<String> readOnly,
        @DefaultValue("20") int defaultLimit,
        @DefaultValue("1000") int maxLimit,
        @DefaultValue("100000") int maxRows,
        @DefaultValue("10") int maxDepth,
        @DefaultValue("50") int maxIncludes,
        @DefaultValue("100000") int maxFilterLength,
        @DefaultValue("20") int maxFilterNesting,
        @DefaultValue("200") int maxFilterRelations,
        @DefaultValue("50") int maxSearchWords,
        @DefaultValue("2000") int maxExpressionLength,
        @DefaultValue("30") int maxExpressionNesting,
        @DefaultValue("100") int maxAggregates,
        @DefaultValue("16MB") DataSize maxBodySize,
        @DefaultValue("200") int maxBodyNesting,
        @DefaultValue("200MB") DataSize maxImportSize,

        @DefaultValue("30s") @DurationUnit(ChronoUnit.SECONDS)
        Duration timeout,

        @Nullable DataSize maxMemory,
        @Nullable DataSize maxDisk,
        @Nullable Integer maxLongRequests,

        @DefaultValue("5s") @DurationUnit(ChronoUnit.SECONDS)
        Duration maxWait,

        @DefaultValue("15m") @DurationUnit(ChronoUnit.SECONDS)
        Duration maxDuration) {
    private static final DataSize USUAL_DISK = DataSize.ofGigabytes(4);

    public RestProperties {
        if (!path.matches("/*[\\w.~-]+(/[\\w.~-]+)*/*")) {
            throw new StartupException(
                    "rowgraph.rest.path is '" + path + "'.", "Set it to a plain path such as /entities.");
        }
    }

    public Exposure.Settings exposure() {
        return new Exposure.Settings(expose, writable, hidden, readOnly);
    }

    public Limits limits() {
        Map<Limit, Long> values = new EnumMap<>(Limit.class);
        for (Limit limit : Limit.values()) {
            values.put(limit, positive(limit.property(), value(limit)));
        }
        if (defaultLimit > maxLimit) {
            throw new StartupException(
                    "rowgraph.rest.default-limit is " + defaultLimit + ", above rowgraph.rest.max-limit, which is "
                            + maxLimit + ".",
                    "Lower the first, or raise the second.");
        } else if (timeout.isNegative()) {
            throw new StartupException(
                    "rowgraph.rest.timeout is negative.", "Set it to a time such as 30s, or to 0 for none.");
        }
        return new Limits(values, timeout.isZero() ? null : timeout);
    }

    /** @param poolSize the most connections that the pool lends */
    public Capacity.Settings capacity(int poolSize) {
        if (maxWait.isNegative() || maxDuration.isNegative()) {
            throw new StartupException(
                    (maxWait.isNegative() ? "rowgraph.rest.max-wait" : Capacity.DURATION) + " is negative.",
                    "Set it to a time such as 30s, or to 0.");
        }
        return new Capacity.Settings(
                maxMemory == null
                        ? Runtime.getRuntime().maxMemory() / 2
                        : positive(Capacity.MEMORY, maxMemory.toBytes()),
                maxDisk == null ? defaultDisk() : positive(Capacity.DISK, maxDisk.toBytes()),
                maxLongRequests == null
                        ? Math.max(1, poolSize / 2)
                        : (int) positive(Capacity.LONG_REQUESTS, maxLongRequests),
                maxWait,
                maxDuration);
    }

    private long defaultDisk() {
        long wanted = Math.max(USUAL_DISK.toBytes(), 2 * maxImportSize.toBytes());
        long free = new File(System.getProperty("java.io.tmpdir")).getUsableSpace();
        // Zero also stands for unknown.
        return free == 0 ? wanted : Math.min(wanted, free / 2);
    }

    private static long positive(String property, long value) {
        if (value < 1) {
            throw new StartupException(property + " is " + value + ".", "Set it to 1 or more.");
        }
        return value;
    }

    private long value(Limit limit) {
        return switch (limit) {
            case DEFAULT_LIMIT -> defaultLimit;
            case MAX_LIMIT -> maxLimit;
            case MAX_ROWS -> maxRows;
            case MAX_DEPTH -> maxDepth;
            case MAX_INCLUDES -> maxIncludes;
            case MAX_FILTER_LENGTH -> maxFilterLength;
            case MAX_FILTER_NESTING -> maxFilterNesting;
            case MAX_FILTER_RELATIONS -> maxFilterRelations;
            case MAX_SEARCH_WORDS -> maxSearchWords;
            case MAX_EXPRESSION_LENGTH -> maxExpressionLength;
            case MAX_EXPRESSION_NESTING -> maxExpressionNesting;
            case MAX_AGGREGATES -> maxAggregates;
            case MAX_BODY_SIZE -> maxBodySize.toBytes();
            case MAX_BODY_NESTING -> maxBodyNesting;
            case MAX_IMPORT_SIZE -> maxImportSize.toBytes();
        };
    }
}
