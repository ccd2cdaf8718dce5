package dev.rowgraph.internal.mapping;

import dev.rowgraph.EntityStore;
import dev.rowgraph.internal.Spi;
import java.util.function.Consumer;

/** A store that keeps class mappings and plans. Each of Rowgraph's own stores is one. */
@Spi
public interface MappingHost {

    Mappings mappings();

    /**
     * Runs one write of entities, on the store that it is given, and then the step that copies its results. A store
     * with transactions undoes the write if the step fails.
     */
    default void writeThen(Consumer<EntityStore> write, Runnable step) {
        write.accept((EntityStore) this);
        step.run();
    }

    /** Runs work that may be repeated, in one transaction if the store has them. */
    default void atomically(Runnable work) {
        work.run();
    }

    /** From within the step: notes what to do if the write is undone after all. */
    default void onRollback(Runnable undo) {}
}
