package dev.rowgraph.internal.jdbc;

import dev.rowgraph.DuplicateException;

/** A key was free when it was looked up, and taken when it was inserted. A second attempt may find the row. */
public final class LostRaceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final DuplicateException duplicate;

    public LostRaceException(DuplicateException duplicate) {
        super(duplicate);
        this.duplicate = duplicate;
    }

    DuplicateException duplicate() {
        return duplicate;
    }
}
