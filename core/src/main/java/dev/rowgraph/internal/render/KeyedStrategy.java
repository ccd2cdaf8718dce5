package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.sql.Sql;

/**
 * One way to read the rows of many keys in one statement. Each result row starts with the position of its key, from 1,
 * so it is the database's equality that matches rows to keys. Each key's rows come in their order.
 */
public abstract sealed class KeyedStrategy permits KeyJoin, LateralPaging, ArrayPaging, RowNumberPaging, UnionPaging {
    abstract void write(Sql sql, KeyedRows rows, Keys keys, Lock lock);

    /** How many of the keys one statement takes. */
    public int maxKeys(Dialect dialect, Keys keys) {
        return dialect.keySets().maxKeys(keys.rows());
    }

    /** Whether the position is followed by an array of the key's rows, and not by the columns of one. */
    public boolean givesArrays() {
        return false;
    }
}
