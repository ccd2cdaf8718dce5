package dev.rowgraph.model;

import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * A value that can be read and listened to. Listeners run on the thread that set it.
 *
 * @param <T> the class of the value
 * @since 1.0
 */
public sealed class Observable<T> extends Observer<@Nullable T> permits Value {
    final AtomicReference<@Nullable T> current;
    final Listeners<@Nullable T> changeListeners;

    Observable(@Nullable T initial) {
        super(new Listeners<>());
        current = new AtomicReference<>(initial);
        changeListeners = new Listeners<>();
    }

    Observable(Value<T> viewed) {
        super(viewed.listeners);
        current = viewed.current;
        changeListeners = viewed.changeListeners;
    }

    public final @Nullable T get() {
        return current.get();
    }

    public final Optional<T> optional() {
        return Optional.ofNullable(get());
    }

    /** @throws NoSuchElementException if the value is null */
    public final T getOrThrow() {
        return optional().orElseThrow();
    }

    public final boolean isNull() {
        return get() == null;
    }

    /** Whether the value equals this one. Arrays are compared by their elements. */
    public final boolean is(@Nullable T value) {
        return Objects.deepEquals(get(), value);
    }

    /** Notifies only of changes, also where the value itself notifies of every set. */
    public final Observer<@Nullable T> changed() {
        return new Observer<>(changeListeners);
    }

    @Override
    public final String toString() {
        return String.valueOf(get());
    }
}
