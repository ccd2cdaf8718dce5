package dev.rowgraph.model;

import org.jspecify.annotations.Nullable;

/**
 * An observer that can be fired. It keeps no value. Listeners run on the thread that fires it.
 *
 * @param <T> what consumers are given
 * @since 1.0
 */
public final class Event<T extends @Nullable Object> extends Observer<T> {
    private final Observer<T> observer = new Observer<>(listeners);

    private Event() {
        super(new Listeners<>());
    }

    public static <T extends @Nullable Object> Event<T> create() {
        return new Event<>();
    }

    /** Fires without a value: consumers are given null. */
    public void fire() {
        listeners.fire(null);
    }

    public void fire(T value) {
        listeners.fire(value);
    }

    /** A view that cannot be fired. */
    public Observer<T> observer() {
        return observer;
    }
}
