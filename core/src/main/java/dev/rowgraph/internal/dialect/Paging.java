package dev.rowgraph.internal.dialect;

/** How each parent's collection is paged in one statement. */
public enum Paging {
    /** {@code keys cross join lateral (select … limit n)}. */
    LATERAL,
    /** {@code array(select row(…) … limit n)} for each key; it falls back to {@link #ROW_NUMBER} for large pages. */
    ARRAY,
    /** {@code row_number() over (partition by …)}. For a few parents and an indexed foreign key, {@link #UNION_ALL} is used. */
    ROW_NUMBER,
    /** One {@code select … limit n} for each parent, joined by {@code union all}. */
    UNION_ALL
}
