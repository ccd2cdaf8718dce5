package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;

/** How a select locks the rows that it reads. */
public enum Lock {
    NONE,
    /** For a change that leaves the rows' keys as they are, so that new references to them need not wait. */
    KEEPING_KEY,
    EXCLUSIVE;

    String clause(Dialect dialect, String alias) {
        return this == NONE ? "" : dialect.locks().forUpdate(alias, this == EXCLUSIVE);
    }
}
