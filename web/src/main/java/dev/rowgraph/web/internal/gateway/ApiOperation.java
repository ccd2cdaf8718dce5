package dev.rowgraph.web.internal.gateway;

import java.util.function.Supplier;

/**
 * One thing that a client asks for, as a value. A protocol parses its request to one, and hands it to
 * {@link Caller#run}. {@link OperationKind} says where each is on offer.
 *
 * @param <R> the result
 */
public sealed interface ApiOperation<R>
        permits ReadPage,
                StreamRows,
                ReadRow,
                Insert,
                AddMembers,
                Change,
                Delete,
                UpdateMatching,
                DeleteMatching,
                Restore,
                ReadHistory,
                ReadChanges,
                Batch {
    /** Checks all that needs no connection, and returns the rest of the work, which may be run more than once. */
    Supplier<R> prepare(Caller caller);

    /** False where the work only reads, or is one call of the store, which is atomic by itself. */
    default boolean needsTransaction() {
        return false;
    }
}
