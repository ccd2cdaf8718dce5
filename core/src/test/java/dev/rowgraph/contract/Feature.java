package dev.rowgraph.contract;

/** What a store may lack. A test of the contract is skipped only for one of these. */
public enum Feature {
    /** {@code Update.increment(…)}. */
    INCREMENTS,
    /** Writes of single rows of a type without a primary key. */
    KEYLESS_WRITES,
    /** {@code _} in a pattern. */
    ONE_CHARACTER_WILDCARD,
    /** The store sends no more statements than its select or graph needs. */
    STATEMENT_COUNTS,
    /** Lists of values, results and graphs of any size. */
    UNLIMITED_SIZE
}
