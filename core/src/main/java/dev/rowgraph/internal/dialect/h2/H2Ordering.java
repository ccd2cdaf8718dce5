package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Ordering;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.type.SqlType;
import org.jspecify.annotations.Nullable;

final class H2Ordering extends Ordering {
    H2Ordering(Comparisons comparisons) {
        super(comparisons);
    }

    @Override
    public Paging paging() {
        return Paging.ARRAY;
    }

    @Override
    public @Nullable String lowest(SqlType type) {
        return switch (type.valueType()) {
            case INTEGER -> String.valueOf(type.min() != null ? type.min().intValue() : Integer.MIN_VALUE);
            case LONG -> String.valueOf(Long.MIN_VALUE);
            case DATE -> "date '-1000000000-01-01'";
            case TIMESTAMP -> "timestamp '-1000000000-01-01 00:00:00'";
            case TIMESTAMP_WITH_ZONE -> "timestamp with time zone '-1000000000-01-01 00:00:00+18:00'";
            default -> null;
        };
    }
}
