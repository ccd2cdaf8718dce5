package dev.rowgraph.internal.render;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;

/** Numbers the rows of each key, and keeps those of the page. It reads every row of a key, but needs no index. */
final class RowNumberPaging extends KeyedStrategy {
    private static final SqlType POSITION = SqlType.of(ValueType.LONG);

    @Override
    void write(Sql sql, KeyedRows rows, Keys keys, Lock lock) {
        sql.add("select * from (select k.n as n, ").add(rows.labelled);
        sql.add(", row_number() over (partition by k.n").add(rows.orderClause).add(") as rn");
        rows.writeJoinTo(sql, keys, rows.sources);
        long offset = rows.plan.offset();
        sql.add(") p where p.rn > ").value(POSITION, offset);
        Long limit = rows.plan.probingLimit();
        if (limit != null) {
            sql.add(" and p.rn <= ").value(POSITION, offset + Math.min(limit, Long.MAX_VALUE - offset));
        }
        sql.add(" order by p.rn");
    }
}
