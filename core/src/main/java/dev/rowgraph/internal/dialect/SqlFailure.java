package dev.rowgraph.internal.dialect;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a driver's error means, with as much of its subject as the driver tells.
 *
 * @param constraint the name of the constraint or index
 * @param columns the column of a bad value, or the columns of a key
 */
public record SqlFailure(
        Kind kind, @Nullable String constraint, @Nullable String table, List<String> columns) {
    public enum Kind {
        DUPLICATE,
        MISSING_REFERENCE,
        STILL_REFERENCED,
        /** One of the two above; the statement that failed tells which. */
        FOREIGN_KEY,
        NULL_VALUE,
        /** A check or exclusion constraint, or a trigger that raised an error. */
        REFUSED,
        /** A value that the column's type cannot hold. */
        BAD_VALUE,
        /** The user lacks a right, or a row security policy refuses the row. */
        DENIED,
        /** A deadlock or a serialization failure: the whole transaction may succeed if it is run again. */
        RETRYABLE,
        LOCK_TIMEOUT,
        TIMEOUT,
        UNAVAILABLE,
        OTHER
    }

    public static SqlFailure of(Kind kind) {
        return new SqlFailure(kind, null, null, List.of());
    }
}
