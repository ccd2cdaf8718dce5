package dev.rowgraph.internal.mapping;

import dev.rowgraph.EntityStore;
import java.util.function.Consumer;

/** A store that keeps class mappings and plans. Every store is one. */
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

    /** From within the step: notes what to do if the write is undone after all. */
    default void onRollback(Runnable undo) {}
}
