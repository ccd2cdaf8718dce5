package dev.rowgraph.internal.store;

import java.util.AbstractList;
import java.util.List;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** A list that is made when it is first looked at. */
final class LateList<T> extends AbstractList<T> {

    private final SingletonSupplier<List<T>> items;

    LateList(Supplier<List<T>> source) {
        items = SingletonSupplier.of(source);
    }

    @Override
    public T get(int index) {
        return items.obtain().get(index);
    }

    @Override
    public int size() {
        return items.obtain().size();
    }
}
