package dev.rowgraph.internal.mapping;

import dev.rowgraph.EntityStore;
import dev.rowgraph.internal.Spi;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Finds Rowgraph's own store behind a decorator or a proxy. A wrapper has no method that tells what it wraps, but it
 * passes {@code domain()} on, and the store that the call reaches makes itself known.
 */
@Spi
public final class Wrappers {
    private static final ThreadLocal<@Nullable AtomicReference<MappingHost>> SEARCH = new ThreadLocal<>();

    private Wrappers() {}

    /** Each of Rowgraph's stores calls this from its {@code domain()}. */
    public static void reached(MappingHost store) {
        AtomicReference<MappingHost> search = SEARCH.get();
        if (search != null) {
            // The last one counts, since a wrapper may consult another store before it passes the call on.
            search.set(store);
        }
    }

    /** The store itself if it is no wrapper; null if its {@code domain()} reaches none of Rowgraph's. */
    public static @Nullable MappingHost unwrap(EntityStore store) {
        AtomicReference<MappingHost> outer = SEARCH.get();
        AtomicReference<MappingHost> search = new AtomicReference<>();
        SEARCH.set(search);
        try {
            store.domain();
            return search.get();
        } finally {
            SEARCH.set(outer);
        }
    }

    /** What reads and writes classes for this store, by way of its methods for entities. */
    static MappingHost hostOf(EntityStore store) {
        if (store instanceof MappingHost host) {
            return host;
        }
        MappingHost wrapped = unwrap(store);
        // Records need no mapping, so they work on any store.
        return new WrapperHost(store, wrapped != null ? wrapped : () -> new Mappings(store.domain(), List.of()));
    }

    private record WrapperHost(EntityStore wrapper, MappingHost wrapped) implements MappingHost {
        @Override
        public Mappings mappings() {
            return wrapped.mappings();
        }

        @Override
        public void writeThen(Consumer<EntityStore> write, Runnable step) {
            wrapped.atomically(() -> {
                write.accept(wrapper);
                step.run();
            });
        }

        @Override
        public void onRollback(Runnable undo) {
            wrapped.onRollback(undo);
        }
    }
}
