package dev.rowgraph.model;

import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * A boolean that can be read and listened to. Listeners run on the thread that changed it.
 *
 * @since 1.0
 */
public sealed class ObservableState extends Observer<Boolean> permits State {
    final Value<Boolean> value;
    private final AtomicReference<@Nullable ObservableState> opposite = new AtomicReference<>();

    ObservableState(Value<Boolean> value) {
        super(value.listeners);
        this.value = value;
    }

    public final boolean is() {
        return value.getOrThrow();
    }

    /** The state that is on when this one is off. */
    public final ObservableState not() {
        synchronized (Value.LOCK) {
            ObservableState known = opposite.get();
            if (known == null) {
                known = computed(List.of(this), () -> !is());
                known.opposite.set(this instanceof State state ? state.observable() : this);
                opposite.set(known);
            }
            return known;
        }
    }

    /** A state that follows its sources. The formula only reads values, so it can run under the lock. */
    static ObservableState computed(List<? extends Observer<?>> sources, BooleanSupplier formula) {
        Value<Boolean> result = Value.nonNull(false);
        Runnable update = () -> {
            Runnable notification;
            synchronized (Value.LOCK) {
                notification = result.stage(formula.getAsBoolean());
            }
            notification.run();
        };
        sources.forEach(source -> source.addListener(update));
        update.run();
        return new ObservableState(result);
    }

    @Override
    public final String toString() {
        return value.toString();
    }
}
