package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import org.jspecify.annotations.Nullable;

/** Sorts rows and cuts them into pages. */
public abstract class Ordering {
    protected final Comparisons comparisons;

    protected Ordering(Comparisons comparisons) {
        this.comparisons = comparisons;
    }

    /** A sort term with null last when ascending, and first when descending. */
    public String orderTerm(String expression, SqlType type, boolean descending, boolean nullable) {
        String nulls = descending ? " nulls first" : " nulls last";
        return comparisons.comparable(expression, type) + (descending ? " desc" : "") + (nullable ? nulls : "");
    }

    /** Writes {@code expression operator value} for a cursor, so that it agrees exactly with {@link #orderTerm}. */
    public void compareAsSorted(Sql sql, String expression, SqlType type, String operator, Object value) {
        comparisons.compare(sql, expression, type, operator, value);
    }

    /** Writes the clause, with a leading space, that follows the order; nothing for no offset and a null limit. */
    public void page(Sql sql, long offset, @Nullable Long limit) {
        if (offset > 0) {
            sql.add(" offset ").add(offset).add(" rows");
        }
        if (limit != null) {
            sql.add(" fetch first ").add(limit).add(" rows only");
        }
    }

    public abstract Paging paging();

    /**
     * The type's smallest value as a literal, or null if it is not needed. H2 picks an index on (foreign key, sort column)
     * only if the sort column has a condition too, so it gets {@code column >= lowest}, which every row meets.
     */
    public @Nullable String lowest(SqlType type) {
        return null;
    }

    /** Writes {@code limit … offset …}, for databases that lack {@code fetch first} and allow no offset without a limit. */
    protected static void limitAndOffset(Sql sql, long offset, @Nullable Long limit) {
        if (limit != null || offset > 0) {
            sql.add(" limit ").add(limit == null ? Long.MAX_VALUE - offset : limit);
        }
        if (offset > 0) {
            sql.add(" offset ").add(offset);
        }
    }
}
