package dev.rowgraph.internal.write.pass;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.model.DeletionMark;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Operand;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.read.RowLimitException;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.WriteContext;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Turns the deletes of types with a deletion mark into marks, and keeps live rows from referring to marked ones. */
final class SoftDeletes {
    private final RowMarks marks;
    private final WriteContext context;
    private Map<TypeModel, List<WriteAction>> marked = Map.of();

    SoftDeletes(RowMarks marks, WriteContext context) {
        this.marks = marks;
        this.context = context;
    }

    private static boolean isSoft(WriteAction action) {
        return action.deletes() && action.type().deletionMark() != null;
    }

    private static List<Row> stored(List<WriteAction> deletes) {
        return deletes.stream().map(delete -> requireNonNull(delete.before())).toList();
    }

    /** A cascade marks all of its rows or none: a restore cannot bring back a destroyed row, nor a marked one its parent. */
    void checkCascade(List<WriteAction> actions) {
        if (context.request().cascade().isEmpty()) {
            return;
        }
        Set<Link> refused = new HashSet<>();
        for (WriteAction action : actions) {
            Link via = action.row().via();
            if (via != null
                    && action.deletes()
                    && (via.owner().deletionMark() != null) != isSoft(action)
                    && refused.add(via)) {
                context.failures()
                        .reject(
                                action.row(),
                                Violations.of(
                                        "irreversible",
                                        "cannot be deleted together with its " + via.owner() + ", since only "
                                                + (isSoft(action) ? action.type() : via.owner()) + " has soft delete"));
            }
        }
    }

    /** Marks the rows first, which frees what a partial unique index holds for them. Returns the other actions. */
    List<WriteAction> mark(List<WriteAction> actions) {
        marked = WriteAction.byType(actions, SoftDeletes::isSoft);
        if (!marked.isEmpty()) {
            Instant moment = freeMoment();
            marked.forEach((type, deletes) -> marks.set(
                    type,
                    everyRowOf(type, deletes),
                    requireNonNull(type.deletionMark()).deletedAt(moment)));
        }
        WriteAction.byType(actions, action -> !action.deletes()).forEach(this::checkParents);
        return marked.isEmpty()
                ? actions
                : actions.stream().filter(action -> !isSoft(action)).toList();
    }

    /** The pair of a junction without a unique key stands for all its rows that exist for the caller. */
    private List<Row> everyRowOf(TypeModel type, List<WriteAction> deletes) {
        Map<RowKey, Row> rows = new LinkedHashMap<>();
        for (WriteAction delete : deletes) {
            List<Row> found = delete.row().everyMatch() && !type.isUnique(delete.key())
                    ? context.finder()
                            .all(
                                    ReadPlan.flat(
                                            type,
                                            type.key(),
                                            Filter.matching(
                                                    delete.key(), Collections.singletonList(delete.keyValues()))),
                                    RowFinder.Purpose.DELETE)
                    : stored(List.of(delete));
            found.forEach(row -> rows.put(row.key(), row));
        }
        return List.copyOf(rows.values());
    }

    /**
     * A restore knows the rows of one delete by their time. That is a whole second, which every timestamp holds exactly,
     * and one that no earlier deleted child has.
     */
    private Instant freeMoment() {
        Instant moment = marks.stamps().now().truncatedTo(ChronoUnit.SECONDS);
        Set<Instant> taken = new HashSet<>();
        for (Map.Entry<TypeModel, List<WriteAction>> deletes : marked.entrySet()) {
            for (Link link : deletes.getKey().inverseLinks()) {
                DeletionMark mark = link.targetModel().deletionMark();
                if (mark != null && mark.isTimestamp()) {
                    Filter recent = new Filter.Compare(
                            Expression.of(mark.field()),
                            Conditions.Operator.GREATER_OR_EQUAL,
                            Operand.of(mark.field().toStored(mark.deletedAt(moment))));
                    ReadPlan plan =
                            ReadPlan.flat(link.targetModel(), List.of(mark.field()), new Filter.EvenDeleted(recent));
                    marks.finder()
                            .related(stored(deletes.getValue()), link, plan, RowMarks.lockOf(link.targetModel()))
                            .forEach(children -> children.forEach(child -> taken.add(mark.momentOf(child))));
                }
            }
        }
        while (taken.contains(moment)) {
            moment = moment.plusSeconds(1);
        }
        return moment;
    }

    private void checkParents(TypeModel type, List<WriteAction> actions) {
        for (Link link : type.owningLinks()) {
            if (!RowMarks.leadsToMarkedType(link)) {
                continue;
            }
            List<Row> referring = new ArrayList<>();
            for (WriteAction action : actions) {
                if (action.setsAnyOf(link.sourceFields())
                        && Collections.disjoint(action.awaited().keySet(), link.sourceFields())) {
                    Row asWritten = action.after().copy();
                    asWritten.forgetOriginals();
                    referring.add(asWritten);
                }
            }
            if (marks.deletedParents(referring, link).stream().anyMatch(Objects::nonNull)) {
                throw Errors.missingReference(link, null);
            }
        }
    }

    /** Runs after the other actions, which may have moved the children away. Returns the changes with the marks. */
    Changes finish(Changes others) {
        if (marked.isEmpty()) {
            return others;
        }
        marked.forEach((type, deletes) -> type.inverseLinks().stream()
                .filter(link -> link.constraint() != null)
                .forEach(link -> checkNoChildren(stored(deletes), link)));
        return new Changes(
                Stream.concat(marked.values().stream().flatMap(List::stream), others.actions().stream())
                        .toList(),
                others.completed());
    }

    private void checkNoChildren(List<Row> parents, Link link) {
        ReadPlan plan = ReadPlan.flat(link.targetModel(), link.targetFields(), Filter.all());
        try {
            marks.finder().limitedTo(0).related(parents, link, plan, RowMarks.lockOf(link.targetModel()));
        } catch (RowLimitException firstChild) {
            throw Errors.stillReferenced(link.opposite(), null);
        }
    }
}
