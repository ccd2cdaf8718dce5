package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.Key;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The result of a write of rows.
 *
 * @param created false where a stored row was changed
 * @param roots the rows that were sent, as they are stored
 * @param readBack the same rows as a select has read them afterwards; null if the operation had no select
 */
public record Written(
        boolean created, List<Row> roots, @Nullable List<Row> readBack) {
    static Written of(Caller caller, boolean created, List<Row> roots, @Nullable Select readBack) {
        if (readBack == null) {
            return new Written(created, roots, null);
        }
        List<Key> keys = Entities.keys(roots);
        Map<Key, Entity> rows = Entities.byKey(caller.store.select(readBack.where(Condition.keyIn(keys))));
        return new Written(
                created,
                roots,
                keys.stream().map(rows::get).map(Row.class::cast).toList());
    }
}
