package dev.rowgraph.internal.query;

import dev.rowgraph.internal.Spi;

/** The functions that make one value from many rows. */
@Spi
public enum Aggregation {
    COUNT("count"),
    COUNT_DISTINCT("countDistinct"),
    SUM("sum"),
    AVG("avg"),
    MIN("min"),
    MAX("max");

    private final String symbol;

    Aggregation(String symbol) {
        this.symbol = symbol;
    }

    public String symbol() {
        return symbol;
    }

    /** Whether it gives null, and not 0, over no rows. */
    public boolean mayGiveNull() {
        return this == AVG || this == MIN || this == MAX;
    }
}
