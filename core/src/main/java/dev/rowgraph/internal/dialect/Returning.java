package dev.rowgraph.internal.dialect;

/** How an insert gives its rows back. */
public enum Returning {
    /** {@code insert … returning …}. */
    CLAUSE,
    /** {@code select … from final table (insert …)}. */
    FINAL_TABLE,
    /** JDBC's generated keys, for many rows at once if the database generates the key of each. */
    CONSECUTIVE_KEYS,
    /** JDBC's generated keys, one row at a time. */
    GENERATED_KEYS
}
