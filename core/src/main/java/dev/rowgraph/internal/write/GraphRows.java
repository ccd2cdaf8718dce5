package dev.rowgraph.internal.write;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The rows of one write, in the order in which they were met.  */
@Spi
public final class GraphRows {

    private final List<GraphRow> all = new ArrayList<>();
    private final IdentityHashMap<Row, GraphRow> byEntity = new IdentityHashMap<>();

    /** The rows, which must not be changed. */
    public List<GraphRow> all() {
        return all;
    }

    /** The row for a caller's entity; null if the write has not reached it. */
    public @Nullable GraphRow find(Row entity) {
        return byEntity.get(entity);
    }

    /** Whether the caller holds this row's entity, and so will see what the write puts into it. */
    public boolean isCallers(GraphRow row) {
        return find(row.entity()) != null;
    }

    GraphRow addGiven(Row entity, Place place, @Nullable Link via, List<Field> key, boolean onlyKey) {
        GraphRow row = new GraphRow(
                entity.mutable() ? entity : entity.copy(),
                all.size(),
                place,
                via,
                key,
                via == null ? null : entity.foundBy(),
                onlyKey,
                false);
        all.add(row);
        byEntity.put(entity, row);
        return row;
    }

    /** Adds a row that the write has made or read itself. */
    public GraphRow addOwn(Row entity, Place place, Link via, List<Field> key, boolean everyMatch) {
        GraphRow row = new GraphRow(entity, all.size(), place, via, key, null, false, everyMatch);
        all.add(row);
        return row;
    }
}
