package dev.rowgraph.internal.jdbc;

import org.springframework.dao.DataAccessException;

/** A row was not as it had just been looked up: its key was taken, or its values had changed. Another look may help. */
public final class LostRaceException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final DataAccessException outcome;
    private final int contested;

    /**
     * @param outcome what to throw if it does not help
     * @param contested how many rows the write could still lose a race for
     */
    public LostRaceException(DataAccessException outcome, int contested) {
        super(outcome);
        this.outcome = outcome;
        this.contested = contested;
    }

    DataAccessException outcome() {
        return outcome;
    }

    int contested() {
        return contested;
    }
}
