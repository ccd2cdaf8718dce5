package dev.rowgraph.internal.mapping;

import dev.rowgraph.EntityStore;
import java.util.List;

/** A store that has class mappings and keeps its plans. Any other store maps records, and plans them for each call. */
public interface MappingHost {

    static MappingHost of(EntityStore store) {
        return store instanceof MappingHost host ? host : () -> new Mappings(store.domain(), List.of());
    }

    Mappings mappings();

    /** Runs one write of entities and then the step that copies its results, so that a failure of either undoes both. */
    default void writeThen(Runnable write, Runnable step) {
        write.run();
        step.run();
    }

    /** From within the step: notes what to do if the write is undone after all. */
    default void onRollback(Runnable undo) {}
}
