package dev.rowgraph.internal.entity;

import dev.rowgraph.Paged;
import dev.rowgraph.internal.Spi;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a {@link Paged} says besides its items. */
@Spi
public record PageFacts(
        long offset,
        @Nullable Integer limit,
        boolean hasMore,
        @Nullable Long total,
        @Nullable String next) {
    public static final PageFacts WHOLE = new PageFacts(0, null, false, null, null);

    public static PageFacts of(Paged<?> page) {
        return new PageFacts(
                page.offset(),
                page.limit().isPresent() ? page.limit().getAsInt() : null,
                page.hasMore(),
                page.total().isPresent() ? page.total().getAsLong() : null,
                page.next().orElse(null));
    }

    public <T> Paged<T> with(List<? extends T> items) {
        Paged<T> page = Paged.of(items, offset, limit, hasMore);
        return total == null && next == null ? page : page.withTotal(total).withNext(next);
    }
}
