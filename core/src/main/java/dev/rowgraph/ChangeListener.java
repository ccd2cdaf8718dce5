package dev.rowgraph;

import java.util.List;

/**
 * Gets all that a transaction has changed through the store, as one list in the order of its writes. What was rolled back
 * to a savepoint is not in it.
 *
 * @since 1.1
 */
@Beta
public interface ChangeListener {
    /** Narrow this where you can: the changes of these types are kept in memory until the transaction ends. */
    default boolean appliesTo(EntityType type) {
        return true;
    }

    /**
     * Runs inside the transaction, which an exception rolls back. It may write; it is then called again, with those
     * changes. It may run again when the transaction is retried.
     */
    default void beforeCommit(List<RowChange> changes) {}

    /** Runs once the transaction has committed. An exception is logged and goes no further. */
    default void afterCommit(List<RowChange> changes) {}
}
