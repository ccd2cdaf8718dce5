package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The listeners and consumers of one observer, in the order in which they were added. */
final class Listeners<T extends @Nullable Object> {
    private record Entry(Supplier<@Nullable Object> target, boolean takesValue) {}

    private final List<Entry> entries = new CopyOnWriteArrayList<>();

    synchronized void add(Object target, boolean takesValue, boolean weak) {
        requireNonNull(target, "listener");
        entries.removeIf(entry -> entry.target.get() == null);
        if (entries.stream().noneMatch(entry -> entry.takesValue == takesValue && entry.target.get() == target)) {
            entries.add(new Entry(weak ? new WeakReference<>(target)::get : () -> target, takesValue));
        }
    }

    synchronized void remove(Object target, boolean takesValue) {
        entries.removeIf(entry -> entry.takesValue == takesValue && entry.target.get() == target);
    }

    boolean isEmpty() {
        return entries.stream().allMatch(entry -> entry.target.get() == null);
    }

    @SuppressWarnings("unchecked")
    void fire(@Nullable T value) {
        for (Entry entry : entries) {
            Object target = entry.target.get();
            if (target != null && entry.takesValue) {
                ((Consumer<@Nullable T>) target).accept(value);
            } else if (target != null) {
                ((Runnable) target).run();
            }
        }
    }
}
