package dev.rowgraph.internal.write;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** A map from the rows of one write, by their index, since a write may ask it many times for each of many rows. */
public final class RowTable<T> {
    private final List<@Nullable T> values = new ArrayList<>(0);

    public @Nullable T get(GraphRow row) {
        return row.index() < values.size() ? values.get(row.index()) : null;
    }

    public T getOrDefault(GraphRow row, T absent) {
        T value = get(row);
        return value == null ? absent : value;
    }

    public T getOrCreate(GraphRow row, Supplier<T> first) {
        T value = get(row);
        return value == null ? put(row, first.get()) : value;
    }

    public T put(GraphRow row, T value) {
        while (values.size() <= row.index()) {
            values.add(null);
        }
        values.set(row.index(), value);
        return value;
    }

    public boolean isEmpty() {
        return values.isEmpty();
    }
}
