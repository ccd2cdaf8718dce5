package dev.rowgraph.internal.write.pass;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.DeletionMark;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.DeletionFilters;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Place;
import dev.rowgraph.internal.write.WholeRows;
import dev.rowgraph.internal.write.WriteAction;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Brings back a soft-deleted row, and the rows that refer to it and were marked at the same time. */
public final class Restoration {
    private final View view;
    private final Listeners listeners;
    private final RowMarks marks;
    private final RowFinder finder;
    private final List<WriteAction> done = new ArrayList<>();

    public Restoration(Session session, Errors errors, View view, Listeners listeners) {
        this.view = view;
        this.listeners = listeners;
        marks = new RowMarks(session, errors, listeners.stamps());
        finder = new RowFinder(session, view).limitedTo(view.maxRows());
    }

    /** Returns the row as it is stored. One that is not deleted stays as it is. */
    public Row restore(RowKey key) {
        TypeModel type = key.model();
        DeletionMark mark = type.deletionMark();
        if (mark == null) {
            throw new InvalidDataAccessApiUsageException(type + " has no soft delete, so its rows cannot be restored");
        }
        view.require(type, Action.DELETE);
        List<Row> found = finder.all(
                whole(
                        type,
                        new Filter.EvenDeleted(Filter.matching(type.key(), Collections.singletonList(key.tuple())))),
                RowFinder.Purpose.UPDATE);
        if (found.isEmpty()) {
            throw new RowNotFoundException(key);
        } else if (!mark.isSet(found.get(0))) {
            return found.get(0);
        }
        restoreWithChildren(found, mark.momentOf(found.get(0)));
        // Checked last, since the parent of a cycle has come back as one of the children.
        for (Link link : type.owningLinks()) {
            if (RowMarks.leadsToMarkedType(link)
                    && marks.deletedParents(found, link).get(0) != null) {
                throw Errors.missingReference(link, null);
            }
        }
        listeners.after(new Changes(done, Set.of()));
        return done.get(0).after();
    }

    /** @param moment null if the root's mark is a boolean */
    private void restoreWithChildren(List<Row> root, @Nullable Instant moment) {
        Deque<List<Row>> parents = new ArrayDeque<>();
        unmark(root);
        parents.add(root);
        while (!parents.isEmpty()) {
            List<Row> alike = parents.remove();
            for (Link link : alike.get(0).model().inverseLinks()) {
                List<Row> children =
                        RowMarks.leadsToMarkedType(link) && !link.targetModel().readOnly()
                                ? withLiveParents(deletedChildren(alike, link, moment))
                                : List.of();
                if (!children.isEmpty()) {
                    view.require(link.targetModel(), Action.DELETE);
                    unmark(children);
                    parents.add(children);
                }
            }
        }
    }

    private List<Row> deletedChildren(List<Row> parents, Link link, @Nullable Instant moment) {
        DeletionMark mark = requireNonNull(link.targetModel().deletionMark());
        Filter filter = moment != null && mark.isTimestamp()
                ? new Filter.EvenDeleted(Filter.equal(mark.field(), mark.field().toStored(mark.deletedAt(moment))))
                : DeletionFilters.deleted(mark);
        Map<RowKey, Row> children = new LinkedHashMap<>();
        finder.related(parents, link, whole(link.targetModel(), filter), RowFinder.Purpose.UPDATE)
                .forEach(its -> its.forEach(child -> children.put(child.key(), child)));
        return List.copyOf(children.values());
    }

    /** A row whose other parent is still deleted stays deleted. It is found again if that parent comes back too. */
    private List<Row> withLiveParents(List<Row> candidates) {
        List<Row> rows = candidates;
        for (Link link : rows.isEmpty() ? List.<Link>of() : rows.get(0).model().owningLinks()) {
            if (RowMarks.leadsToMarkedType(link)) {
                List<@Nullable Row> deleted = marks.deletedParents(rows, link);
                List<Row> kept = new ArrayList<>();
                for (int i = 0; i < rows.size(); i++) {
                    Row parent = deleted.get(i);
                    if (parent == null || parent.key().equals(rows.get(i).key())) {
                        kept.add(rows.get(i));
                    }
                }
                rows = kept;
            }
        }
        return rows;
    }

    private void unmark(List<Row> rows) {
        TypeModel type = rows.get(0).model();
        DeletionMark mark = requireNonNull(type.deletionMark());
        marks.set(type, rows, mark.live());
        List<List<Row>> reread = marks.finder()
                .byValues(
                        WholeRows.of(type),
                        type.key(),
                        rows.stream().map(row -> row.key().tuple()).toList(),
                        RowFinder.Purpose.READ);
        for (int i = 0; i < rows.size(); i++) {
            if (reread.get(i).isEmpty()) {
                throw new ValidationException(List.of(Violations.of(
                        "skipped", "was not restored: a trigger or rule of " + type + " kept it deleted")));
            }
            GraphRow row =
                    new GraphRow(reread.get(i).get(0), done.size(), Place.ROOT, null, type.key(), null, false, false);
            done.add(new WriteAction(
                    WriteAction.Kind.UPDATE,
                    row,
                    rows.get(i),
                    type.key(),
                    List.of(mark.field()),
                    Set.of(),
                    List.of(),
                    Map.of(),
                    true));
        }
    }

    private static ReadPlan whole(TypeModel type, Filter filter) {
        return ReadPlan.flat(type, WholeRows.of(type).fields(), filter);
    }
}
