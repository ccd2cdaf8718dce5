package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Ordering;
import dev.rowgraph.internal.dialect.Paging;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

final class MySqlOrdering extends Ordering {
    private final MySqlSortKeys sortKeys;

    MySqlOrdering(Comparisons comparisons, MySqlSortKeys sortKeys) {
        super(comparisons);
        this.sortKeys = sortKeys;
    }

    @Override
    public String orderTerm(String expression, SqlType type, boolean descending, boolean nullable) {
        String nulls = nullable ? "(" + expression + ") is null" + (descending ? " desc, " : ", ") : "";
        return nulls + sorted(expression, type) + (descending ? " desc" : "") + sortKeys.note(type);
    }

    private String sorted(String expression, SqlType type) {
        String whole = comparisons.comparable(expression, type);
        int length = MySqlSortKeys.prefixLength(type);
        return length == 0 ? whole : "left(" + whole + ", " + length + ")";
    }

    @Override
    public void compareAsSorted(Sql sql, String expression, SqlType type, String operator, Object value) {
        int length = MySqlSortKeys.prefixLength(type);
        if (length == 0) {
            super.compareAsSorted(sql, expression, type, operator, value);
        } else if (type.is(SqlType.Trait.UNORDERED)) {
            // A part of a JSON text is no JSON, so the server cuts it after reading it.
            comparisons.operand(sql.add(sorted(expression, type) + " " + operator + " left("), type, value);
            sql.add(", " + length + ")");
        } else {
            comparisons.compare(sql, sorted(expression, type), type, operator, prefix(value, length));
        }
    }

    private static Object prefix(Object value, int length) {
        if (value instanceof byte[] bytes) {
            return Arrays.copyOf(bytes, Math.min(length, bytes.length));
        }
        String text = value.toString();
        return text.substring(0, text.offsetByCodePoints(0, Math.min(length, text.codePointCount(0, text.length()))));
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
