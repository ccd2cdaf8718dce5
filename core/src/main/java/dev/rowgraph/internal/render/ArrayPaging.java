package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.plan.SortTerm;
import dev.rowgraph.internal.sql.Sql;
import java.util.List;
import java.util.stream.IntStream;

/** A subquery with a limit that gives each key's page as an array, where there is no lateral join. */
final class ArrayPaging extends KeyedStrategy {
    /** The most elements of an array. */
    static final int LONGEST_ARRAY = 65_535;

    @Override
    void write(Sql sql, KeyedRows rows, Keys keys, Lock lock) {
        sql.add("select k.n, array(select row(").add(rows.selected).add(")");
        rows.writePageOfCurrentKey(sql, rows.order.clause(foreignKeyTerms(rows)));
        rows.dialect.keySets().keyTable(sql.add(") from "), "k", keys);
    }

    /** The database stops at the limit only if the order starts with the foreign key, as the index does. */
    private static List<String> foreignKeyTerms(KeyedRows rows) {
        List<SortTerm> order = rows.plan.order();
        boolean descending = !order.isEmpty() && order.get(0).descending();
        return IntStream.range(0, rows.indirect ? 0 : rows.matched.size())
                .mapToObj(i -> rows.dialect
                        .ordering()
                        .orderTerm(
                                rows.matchedColumns.get(i), rows.matched.get(i).sqlType(), descending, false))
                .toList();
    }

    @Override
    public boolean givesArrays() {
        return true;
    }
}
