package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.sql.Sql;
import java.util.List;

/** A plain join with the keys, where nothing is paged. */
final class KeyJoin extends KeyedStrategy {
    @Override
    void write(Sql sql, KeyedRows rows, Keys keys, Lock lock) {
        rows.writeJoinTo(sql.add("select k.n, ").add(rows.selected), keys, rows.sources);
        // Without an order, the locks would be taken in whichever the database's plan happens to give.
        sql.add(lock == Lock.NONE ? rows.orderClause : rows.order.clause(List.of("k.n")));
    }
}
