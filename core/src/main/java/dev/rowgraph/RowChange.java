package dev.rowgraph;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * One change to one row. Its entities are immutable, and hold the row's columns: all eager ones, and the lazy ones that
 * the write has read or set. Only Rowgraph implements this interface.
 *
 * @since 1.1
 */
@Beta
public interface RowChange {
    EntityType type();

    /** The key that the row has afterwards, or had when it was deleted. */
    Key key();

    /** Null for an insert, and for a restore of a soft-deleted row. */
    @Nullable
    Entity before();

    /** Null for a delete, soft or not. */
    @Nullable
    Entity after();

    Instant at();

    /** The {@link CurrentUser}; null if nobody was known. */
    @Nullable
    String by();

    /** The same text for all changes of one transaction. */
    String transaction();
}
