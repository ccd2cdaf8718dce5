package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.sql.Sql;

/** A select with a limit for each key, joined by {@code union all}. For one key, that is a plain select. */
final class UnionPaging extends KeyedStrategy {
    static final int MOST_TERMS = 100;

    @Override
    void write(Sql sql, KeyedRows rows, Keys keys, Lock lock) {
        boolean several = keys.rows().size() > 1;
        for (int i = 0; i < keys.rows().size(); i++) {
            sql.add(i == 0 ? "" : " union all ").add(several ? "select * from (" : "");
            sql.add("select ")
                    .add(i + 1L)
                    .add(" as n, ")
                    .add(rows.labelled)
                    .add(" from ")
                    .add(rows.sources);
            Object[] key = keys.rows().get(i);
            for (int column = 0; column < key.length; column++) {
                sql.add(column == 0 ? " where " : " and ");
                rows.dialect
                        .comparisons()
                        .compare(
                                sql,
                                rows.matchedColumns.get(column),
                                keys.types().get(column),
                                "=",
                                key[column]);
            }
            rows.writePage(sql.add(rows.filters).add(rows.orderClause));
            sql.add(several ? ") p" + i : "");
        }
    }

    @Override
    public int maxKeys(Dialect dialect, Keys keys) {
        return MOST_TERMS;
    }
}
