package dev.rowgraph.web.internal.gateway;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Keeps the few values that were asked for last. Those who ask for one at the same time wait for one of them to make it. */
final class SharedValues {
    private static final int MOST = 8;

    private final Map<Object, Entry> entries = new LinkedHashMap<>(16, 0.75f, true);

    private static final class Entry {
        private @Nullable Object value;

        synchronized Object get(Supplier<?> maker) {
            if (value == null) {
                value = maker.get();
            }
            return value;
        }
    }

    Object get(Object key, Supplier<?> maker) {
        return entry(key).get(maker);
    }

    private synchronized Entry entry(Object key) {
        Entry entry = entries.computeIfAbsent(key, absent -> new Entry());
        if (entries.size() > MOST) {
            entries.remove(entries.keySet().iterator().next());
        }
        return entry;
    }
}
