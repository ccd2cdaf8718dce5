package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Ordering;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.type.SqlType;

final class PostgresOrdering extends Ordering {
    PostgresOrdering(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public String orderTerm(String expression, SqlType type, boolean descending, boolean nullable) {
        return super.orderTerm(expression, type, descending, false);
    }

    @Override
    public Paging paging() {
        return Paging.LATERAL;
    }
}
