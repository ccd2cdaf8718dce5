package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Ordering;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import org.jspecify.annotations.Nullable;

final class SqliteOrdering extends Ordering {
    SqliteOrdering(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public void page(Sql sql, long offset, @Nullable Long limit) {
        limitAndOffset(sql, offset, limit);
    }

    @Override
    public Paging paging() {
        return Paging.ROW_NUMBER;
    }

    /** Nulls last would need {@code or key is null} in each cursor, which keeps SQLite from seeking in the index. */
    @Override
    public String orderTerm(String expression, SqlType type, boolean descending, boolean nullable) {
        return super.orderTerm(
                expression, type, descending, nullable || (descending && type.is(SqlType.Trait.NULLABLE_KEY)));
    }

    /** A cursor's text is never read as a number in another spelling, as the bound of a filter is. */
    @Override
    public void compareAsSorted(Sql sql, String expression, SqlType type, String operator, Object value) {
        comparisons.operand(sql.add(comparisons.comparable(expression, type) + " " + operator + " "), type, value);
    }
}
