package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Ordering;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.sql.Sql;
import org.jspecify.annotations.Nullable;

final class GenericOrdering extends Ordering {
    GenericOrdering(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public void page(Sql sql, long offset, @Nullable Long limit) {
        // The standard cannot fetch no rows.
        boolean none = limit != null && limit == 0;
        super.page(
                sql,
                none ? Integer.MAX_VALUE : Math.min(offset, Integer.MAX_VALUE),
                (none || (limit != null && limit > Integer.MAX_VALUE)) ? null : limit);
    }

    @Override
    public Paging paging() {
        return Paging.UNION_ALL;
    }
}
