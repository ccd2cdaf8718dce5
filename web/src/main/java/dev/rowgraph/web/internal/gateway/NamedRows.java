package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The rows that a request has named with {@code @id}, and how many objects it has sent. A batch shares one. */
public final class NamedRows {
    private final Map<String, Row> rows = new HashMap<>();
    private long objects;

    /** False if the name is taken. */
    public boolean name(String id, Row row) {
        return rows.putIfAbsent(id, row) == null;
    }

    public @Nullable Row find(String id) {
        Row row = rows.get(id);
        // An earlier operation's row may have been changed since, so only its key is still good.
        return row != null && row.exists() && row.model().hasPrimaryKey()
                ? row.key().toRow()
                : row;
    }

    int size() {
        return rows.size();
    }

    public void countObject(Limits limits) {
        limits.check(Limit.MAX_ROWS, ++objects, "The number of objects in the request");
    }
}
