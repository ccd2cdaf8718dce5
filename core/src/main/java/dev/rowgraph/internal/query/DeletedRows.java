package dev.rowgraph.internal.query;

/** What a select does with soft-deleted rows. */
public enum DeletedRows {
    EXCLUDE,
    INCLUDE,
    ONLY
}
