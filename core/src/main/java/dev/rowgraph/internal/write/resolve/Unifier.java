package dev.rowgraph.internal.write.resolve;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.Failures;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.resolve.KnownRows.Status;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Makes one row of the entities that have the same complete key. */
final class Unifier {
    private final KnownRows rows;
    private final ChangedColumns columns;
    private final ForeignKeys foreignKeys;
    private final LookUps lookUps;
    private final Failures failures;

    Unifier(KnownRows rows, ChangedColumns columns, ForeignKeys foreignKeys, LookUps lookUps, Failures failures) {
        this.rows = rows;
        this.columns = columns;
        this.foreignKeys = foreignKeys;
        this.lookUps = lookUps;
        this.failures = failures;
    }

    /**
     * Merges the rows that are not known to be stored, and says whether there were any to merge.
     *
     * @param doomed the members that are to be deleted, which a new row with the same key is no copy of
     */
    boolean mergeUnstored(Set<GraphRow> doomed) {
        List<GraphRow> unstored = rows.where(row -> (rows.is(row, Status.UNDECIDED) || rows.is(row, Status.NEW))
                && (doomed.isEmpty() || !doomed.contains(row)));
        if (!doomed.isEmpty()) {
            lookUps.decideSuccessors(doomed, unstored);
        }
        return merge(unstored);
    }

    /** Merges the stored rows that are to be written. Copies that are only referred to may differ as they like. */
    boolean mergeStored() {
        return merge(rows.where(row -> lookUps.stored(row) != null && (rows.isRemoved(row) || columns.isUpdate(row))));
    }

    private boolean merge(List<GraphRow> candidates) {
        Map<Object, GraphRow> first = new HashMap<>();
        boolean merged = false;
        for (GraphRow row : candidates.size() < 2 ? List.<GraphRow>of() : candidates) {
            Object identity = lookUps.identity(row);
            GraphRow earlier = identity == null ? null : first.putIfAbsent(identity, row);
            if (earlier != null) {
                merge(row, earlier);
                merged = true;
            }
        }
        return merged;
    }

    private void merge(GraphRow copy, GraphRow into) {
        for (Field field : into.type().fields()) {
            Object value = copy.entity().value(field);
            if (!gives(copy, field)) {
                continue;
            } else if (!gives(into, field)) {
                into.entity().change(field, value);
            } else if (!field.same(into.entity().value(field), value)) {
                if (!field.isComputed()) {
                    failures.reject(copy, field, Violations.differingCopies());
                }
                continue;
            }
            if (columns.isImposed(copy, field) || rows.is(copy, Status.STORED)) {
                columns.impose(into, field);
            }
        }
        rows.merge(copy, into);
        foreignKeys.all(copy).forEach(foreignKeys::add);
    }

    private boolean gives(GraphRow row, Field field) {
        return rows.is(row, Status.STORED)
                ? columns.changes(row, field)
                : row.entity().has(field);
    }
}
