package dev.rowgraph;

import dev.rowgraph.domain.Domain;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Identifies a row. Keys are immutable and equal by value, also for {@code byte[]} and decimals. They come from
 * {@link Entity#key()} and {@link Domain#key}; only Rowgraph implements this interface.
 *
 * @since 1.0
 */
public interface Key {
    EntityType type();

    /** The key's columns, in the order of the primary key. */
    List<Column<?>> columns();

    /** The values of {@link #columns()}. Those of a row that is not stored yet may be null. */
    List<@Nullable Object> values();

    /** The value of a key that has one column. */
    @Nullable
    Object value();

    <T> @Nullable T get(Column<T> column);

    /** False where the type has no primary key, so that this key is all of the row's columns. */
    boolean primary();
}
