package dev.rowgraph.domain;

import java.util.function.Supplier;

/**
 * What a definition can say about a transient attribute.
 *
 * @param <T> the class of its value
 * @since 1.0
 */
public interface TransientOptions<T> extends AttributeOptions {
    @Override
    TransientOptions<T> caption(String caption);

    /** The value in an entity that is built without one. */
    TransientOptions<T> defaultValue(T value);

    /** As {@link #defaultValue}, made anew for each entity. */
    TransientOptions<T> defaultFrom(Supplier<? extends T> supplier);

    /** Whether a change marks the entity as modified; true by default. */
    TransientOptions<T> modifies(boolean modifies);
}
