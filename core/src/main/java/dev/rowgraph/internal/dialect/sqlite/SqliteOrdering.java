package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Ordering;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.sql.Sql;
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
}
