package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Ordering;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import org.jspecify.annotations.Nullable;

final class MySqlOrdering extends Ordering {
    MySqlOrdering(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public String orderTerm(String expression, SqlType type, boolean descending, boolean nullable) {
        String nulls = nullable ? "(" + expression + ") is null" + (descending ? " desc, " : ", ") : "";
        return nulls + super.orderTerm(expression, type, descending, false);
    }

    @Override
    public void page(Sql sql, long offset, @Nullable Long limit) {
        limitAndOffset(sql, offset, limit);
    }

    @Override
    public Paging paging() {
        return Paging.ROW_NUMBER;
    }
}
