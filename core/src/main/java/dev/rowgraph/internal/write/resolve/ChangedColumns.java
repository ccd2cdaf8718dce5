package dev.rowgraph.internal.write.resolve;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.RowTable;
import dev.rowgraph.internal.write.resolve.KnownRows.Status;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Which columns of a stored row an update sets: the caller's changes, and those that the write makes itself. */
final class ChangedColumns {
    private final KnownRows rows;
    private final RowTable<Set<Field>> imposed = new RowTable<>();
    private final RowTable<Set<Field>> defaults = new RowTable<>();
    private final RowTable<Map<Field, Reference>> awaited = new RowTable<>();

    ChangedColumns(KnownRows rows) {
        this.rows = rows;
    }

    /** Notes that a link, an unlink or a listener has set the column, so that it counts even where the caller's changes do not. */
    void impose(GraphRow row, Field field) {
        imposed.getOrCreate(row, HashSet::new).add(field);
        if (defaults(row).contains(field)) {
            defaults(row).remove(field);
        }
    }

    boolean isImposed(GraphRow row, Field field) {
        return imposed.getOrDefault(row, Set.of()).contains(field);
    }

    void resetToDefault(GraphRow row, Field field) {
        defaults.getOrCreate(row, HashSet::new).add(field);
    }

    Set<Field> defaults(GraphRow row) {
        return defaults.getOrDefault(row, Set.of());
    }

    /** Says whether other columns wait now than did before. */
    boolean await(GraphRow row, Map<Field, Reference> columns) {
        Map<Field, Reference> before = awaited(row);
        awaited.put(row, Map.copyOf(columns));
        return before.size() != columns.size() || !before.keySet().equals(columns.keySet());
    }

    /** The columns that wait for a parent's value, each with the reference along which it will come. */
    Map<Field, Reference> awaited(GraphRow row) {
        return awaited.getOrDefault(row, Map.of());
    }

    boolean awaits(GraphRow row, Field field) {
        return awaited(row).containsKey(field);
    }

    /** Without the version. */
    List<Field> of(GraphRow row) {
        return row.type().storedFields().stream()
                .filter(field -> changes(row, field))
                .toList();
    }

    boolean changes(GraphRow row, Field field) {
        boolean given =
                row.entity().awaitsWrite(field) && (isImposed(row, field) || (rows.merges(row) && field.updatable()));
        return !field.isVersion()
                && (given || awaits(row, field) || defaults(row).contains(field));
    }

    boolean isUpdate(GraphRow row) {
        if (rows.is(row, Status.STORED)
                && (rows.merges(row)
                        || imposed.get(row) != null
                        || !awaited(row).isEmpty())) {
            for (Field field : row.type().storedFields()) {
                if (changes(row, field)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** A listener may turn a transient attribute into a column's change, so it is told of such a row too. */
    boolean hasTransientChange(GraphRow row) {
        Row entity = row.entity();
        return rows.is(row, Status.STORED)
                && rows.merges(row)
                && row.type().fields().stream()
                        .anyMatch(field -> field.origin() instanceof Origin.Transient marker
                                && marker.modifies()
                                && (entity.differsFromOriginal(field)
                                        || (!entity.wasRead(field) && entity.value(field) != null)));
    }
}
