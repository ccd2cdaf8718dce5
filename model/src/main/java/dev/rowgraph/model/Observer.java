package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Something to listen to.
 *
 * <pre>{@code
 * editModel.afterInsert().addConsumer(rows -> log.info("Added " + rows));
 * editor.modified().when(true).addListener(this::markDirty);
 * }</pre>
 *
 * <p>Listeners run on the thread that caused the notification, in the order added. They may add and remove listeners,
 * which takes effect from the next notification. An exception from one reaches that thread's caller, and the later
 * listeners do not run. Adding and removing are thread-safe, and adding the same listener twice does nothing.
 *
 * @param <T> what consumers are given
 * @since 1.0
 */
public sealed class Observer<T extends @Nullable Object> permits Event, Observable, ObservableState {
    final Listeners<T> listeners;

    Observer(Listeners<T> listeners) {
        this.listeners = listeners;
    }

    public final void addListener(Runnable listener) {
        listeners.add(listener, false, false);
    }

    /** Adds a listener that stays only as long as something else refers to it. */
    public final void addWeakListener(Runnable listener) {
        listeners.add(listener, false, true);
    }

    /** Removes a strong or a weak listener. */
    public final void removeListener(Runnable listener) {
        listeners.remove(listener, false);
    }

    public final void addConsumer(Consumer<? super T> consumer) {
        listeners.add(consumer, true, false);
    }

    /** Adds a consumer that stays only as long as something else refers to it. */
    public final void addWeakConsumer(Consumer<? super T> consumer) {
        listeners.add(consumer, true, true);
    }

    /** Removes a strong or a weak consumer. */
    public final void removeConsumer(Consumer<? super T> consumer) {
        listeners.remove(consumer, true);
    }

    /** A new observer that notifies only of this value. */
    public final Observer<T> when(@Nullable T value) {
        return when(given -> Objects.deepEquals(given, value));
    }

    /** A new observer that notifies only of the values that pass the test. */
    public final Observer<T> when(Predicate<? super T> test) {
        requireNonNull(test, "test");
        Listeners<T> matching = new Listeners<>();
        addConsumer(value -> {
            if (test.test(value)) {
                matching.fire(value);
            }
        });
        return new Observer<>(matching);
    }
}
