package dev.rowgraph.internal.entity;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Makes an entity say what a write has stored. The JDBC store and the remote one do this alike. */
@Spi
public final class AfterWrite {
    private AfterWrite() {}

    /** Drops the changes to columns that the write has passed over, such as computed ones. */
    public static void dropUnwritten(Row row) {
        if (!row.holdsOriginals()) {
            return;
        }
        for (Field field : row.model().fields()) {
            if (!field.isSelectable()) {
                row.settle(field);
            } else if (row.wasRead(field)) {
                RowChanges.revert(row, field);
            } else {
                row.clear(field);
            }
        }
    }

    /** Takes a value that the database holds, and unloads a to-one that no longer fits it. */
    public static void take(Row row, Field field, @Nullable Object stored) {
        boolean differs = row.has(field) && !field.same(row.value(field), stored);
        row.put(field, stored);
        if (differs) {
            References.dropStale(row, field, null);
        }
    }

    /**
     * Takes a relation's recorded changes as stored.
     *
     * @param inserted whether the row is new, so that it has no other members than those that it lists
     * @param stays whether a related row is still there, and still this row's
     */
    public static void settle(Row row, Link link, boolean inserted, Predicate<Row> stays) {
        Members members = row.members(link);
        Row single = row.related(link);
        if (members != null) {
            row.values[link.slot()] = inserted ? members.accepted(stays) : members.merged(stays);
        } else if (row.has(link)) {
            row.put(link, single != null && stays.test(single) ? single : null);
        }
    }

    /** Whether the write has set a member's foreign key to another row than this holder. */
    public static boolean hasMoved(Row holder, Link link, Row member, Collection<Field> written) {
        if (link.owning() || link.viaJunction() || written.isEmpty()) {
            return false;
        }
        for (int i = 0; i < link.targetFields().size(); i++) {
            Field column = link.targetFields().get(i);
            Field referenced = link.sourceFields().get(i);
            Object key = holder.value(referenced);
            if (written.contains(column)
                    && key != null
                    && !column.same(member.value(column), column.adopt(referenced, key))) {
                return true;
            }
        }
        return false;
    }

    /** The values of a row that come from an expression, and so may change although the row does not. */
    public static List<Field> loadedExpressions(Row row) {
        return row.model().fields().stream()
                .filter(field -> field.isSelectable() && !field.isStored() && row.has(field))
                .toList();
    }
}
