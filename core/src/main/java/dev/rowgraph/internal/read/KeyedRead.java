package dev.rowgraph.internal.read;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.render.KeyedSelect;
import dev.rowgraph.internal.render.KeyedStrategy;
import dev.rowgraph.internal.render.Lock;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;

/** A {@link KeyedSelect} with the readers of its columns. */
final class KeyedRead {
    /** Takes a row for the key at an index. */
    @FunctionalInterface
    interface Handler {
        void take(int key, RowReader reader, ResultSet row) throws SQLException;
    }

    private final KeyedSelect select;
    private final RowReader fromFirstColumn;
    private final RowReader afterPosition;

    KeyedRead(KeyedSelect select, Dialect dialect) {
        this.select = select;
        fromFirstColumn =
                new RowReader(dialect, select.plan().type(), select.plan().fields(), 1);
        afterPosition =
                new RowReader(dialect, select.plan().type(), select.plan().fields(), 2);
    }

    /** Gives each key's rows in order, and one beyond the limit if there is one. */
    void run(Session session, Keys keys, List<Object> values, Lock lock, Budget budget, Handler handler) {
        int field = lock == Lock.NONE ? select.listedField(keys) : -1;
        KeyPositions positions = field < 0 ? null : KeyPositions.of(keys);
        if (positions != null) {
            session.query(
                    select.list(keys, values),
                    budget.mostRows(keys.rows().size()),
                    result -> handler.take(positions.of(result.getLong(field + 1)), fromFirstColumn, result));
            return;
        }
        KeyedStrategy strategy = select.strategy(keys, values);
        int done = 0;
        for (Keys part : keys.split(strategy.maxKeys(session.dialect(), keys))) {
            int before = done - 1;
            session.query(
                    select.sql(strategy, part, values, lock),
                    budget.mostRows(part.rows().size()),
                    result -> {
                        int key = before + result.getInt(1);
                        if (strategy.givesArrays()) {
                            takeArray(result, key, handler);
                        } else {
                            handler.take(key, afterPosition, result);
                        }
                    });
            done += part.rows().size();
        }
    }

    private void takeArray(ResultSet result, int key, Handler handler) throws SQLException {
        for (Object element : (Object[]) result.getArray(2).getArray()) {
            try (ResultSet member = (ResultSet) element) {
                member.next();
                handler.take(key, fromFirstColumn, member);
            }
        }
    }

    /** The number of rows for each key, whatever the offset and limit. */
    long[] count(Session session, Keys keys, List<Object> values) {
        long[] counts = new long[keys.rows().size()];
        int done = 0;
        for (Keys part : keys.split(session.dialect().keySets().maxKeys(keys.rows()))) {
            int before = done - 1;
            session.query(select.count(part, values), result -> counts[before + result.getInt(1)] = result.getLong(2));
            done += part.rows().size();
        }
        return counts;
    }
}
