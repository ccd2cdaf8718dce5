package dev.rowgraph;

import dev.rowgraph.query.Select;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.OptionalLong;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * One page of a collection. It is immutable.
 *
 * @param <T> the class of the items
 * @since 1.0
 */
public final class Paged<T> implements Iterable<T> {
    private final List<T> items;
    private final long offset;
    private final @Nullable Integer limit;
    private final boolean hasMore;
    private final @Nullable Long total;
    private final @Nullable String next;

    private Paged(
            List<T> items,
            long offset,
            @Nullable Integer limit,
            boolean hasMore,
            @Nullable Long total,
            @Nullable String next) {
        this.items = items;
        this.offset = offset;
        this.limit = limit;
        this.hasMore = hasMore;
        this.total = total;
        this.next = next;
    }

    /** A page that holds the whole collection. */
    public static <T> Paged<T> of(List<? extends T> items) {
        return of(items, 0, null, false);
    }

    public static <T> Paged<T> of(List<? extends T> items, long offset, @Nullable Integer limit, boolean hasMore) {
        return new Paged<>(List.copyOf(items), offset, limit, hasMore, null, null);
    }

    public Paged<T> withTotal(@Nullable Long total) {
        return new Paged<>(items, offset, limit, hasMore, total, next);
    }

    public Paged<T> withNext(@Nullable String cursor) {
        return new Paged<>(items, offset, limit, hasMore, total, cursor);
    }

    public List<T> items() {
        return items;
    }

    public long offset() {
        return offset;
    }

    public OptionalInt limit() {
        return limit == null ? OptionalInt.empty() : OptionalInt.of(limit);
    }

    /** Whether rows follow this page. */
    public boolean hasMore() {
        return hasMore;
    }

    /** The size of the whole collection, if the select asked for it with {@link Select#withTotal()}. */
    public OptionalLong total() {
        return total == null ? OptionalLong.empty() : OptionalLong.of(total);
    }

    /** The cursor for {@link Select#after}. A root page has one if it has items, has more, and has a primary key. */
    public Optional<String> next() {
        return Optional.ofNullable(next);
    }

    /** The same page with other items. */
    public <R> Paged<R> map(Function<? super T, ? extends R> mapper) {
        return new Paged<>(items.stream().<R>map(mapper).toList(), offset, limit, hasMore, total, next);
    }

    @Override
    public Iterator<T> iterator() {
        return items.iterator();
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Paged<?> page
                && items.equals(page.items)
                && offset == page.offset
                && hasMore == page.hasMore
                && Objects.equals(limit, page.limit)
                && Objects.equals(total, page.total);
    }

    @Override
    public int hashCode() {
        return Objects.hash(items, offset, limit, hasMore, total);
    }

    @Override
    public String toString() {
        return items
                + (offset > 0 ? " from " + offset : "")
                + (total != null ? " of " + total : hasMore ? " and more" : "");
    }
}
