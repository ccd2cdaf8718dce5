package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.sql.Sql;

/** A lateral subquery with a limit. It can only run once for each key, so each key's rows arrive in their order. */
final class LateralPaging extends KeyedStrategy {
    @Override
    void write(Sql sql, KeyedRows rows, Keys keys, Lock lock) {
        rows.dialect.keySets().keyTable(sql.add("select k.n, p.* from "), "k", keys);
        rows.writePageOfCurrentKey(sql.add(" cross join lateral (select ").add(rows.labelled), rows.orderClause);
        sql.add(") p");
    }
}
