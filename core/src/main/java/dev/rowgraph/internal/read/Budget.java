package dev.rowgraph.internal.read;

import dev.rowgraph.internal.access.Meter;

/** Counts the objects of a result as they are read. A shared row counts each time that it would be written out. */
final class Budget {
    private final long most;
    private final Meter meter;
    private long spent;

    Budget(long most, Meter meter) {
        this.most = most;
        this.meter = meter;
    }

    Meter meter() {
        return meter;
    }

    long spent() {
        return spent;
    }

    boolean limited() {
        return most != Long.MAX_VALUE;
    }

    void spend(long rows) {
        spent += rows;
        if (spent > most) {
            throw new RowLimitException(most);
        }
    }

    /** How many rows a statement for this many parents can give before the budget is certain to be spent. */
    long mostRows(int parents) {
        return limited() ? most - spent + parents + 1 : Long.MAX_VALUE;
    }
}
