package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;

/** How a select locks the rows that it reads. */
public enum Lock {
    NONE,
    /** For a change that leaves the rows' keys as they are, so that new references to them need not wait. */
    KEEPING_KEY,
    EXCLUSIVE,
    SKIP_LOCKED,
    NO_WAIT;

    String clause(Dialect dialect, String alias) {
        if (this == SKIP_LOCKED || this == NO_WAIT) {
            return dialect.locks().withoutWaiting(alias, this == SKIP_LOCKED);
        }
        return this == NONE ? "" : dialect.locks().forUpdate(alias, this == EXCLUSIVE);
    }
}
