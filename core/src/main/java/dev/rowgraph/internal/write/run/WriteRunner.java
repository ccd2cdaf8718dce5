package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.DuplicateException;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.LostRaceException;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.render.InsertSql;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.pass.CheckedActions;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Runs the statements of checked actions, in an order that the foreign and unique keys accept. */
public final class WriteRunner {
    private final Session session;
    private final View view;
    private final WriteRequest request;
    private final List<WriteAction> inserts;
    private final List<WriteAction> updates;
    private final List<WriteAction> deletes;
    private final AwaitedKeys keys;
    private final StatementErrors errors;
    private final List<WriteAction> insertsAndUpdates;
    private final Reordering reordering;
    private final KeyCounters counters;

    /** The steps of a write, in their order. */
    private enum Step {
        LEAVE_DELETED,
        DELETE,
        UPDATE,
        INSERT,
        JOIN_INSERTED,
        DELETE_LAST
    }

    private WriteRunner(CheckedActions actions, WriteContext context, Errors translator) {
        session = context.session();
        view = context.view();
        request = context.request();
        inserts = actions.that(WriteAction::inserts);
        updates = actions.that(WriteAction::updates);
        deletes = actions.that(WriteAction::deletes);
        keys = new AwaitedKeys(actions.that(action -> !action.awaited().isEmpty()), context.failures());
        errors = new StatementErrors(session, translator, actions);
        insertsAndUpdates = actions.that(action -> !action.deletes());
        reordering = new Reordering(session, errors, insertsAndUpdates);
        counters = new KeyCounters(session, errors);
    }

    public static Changes run(CheckedActions actions, WriteContext context, Errors translator) {
        return new WriteRunner(actions, context, translator).run();
    }

    private Changes run() {
        InsertOrder order = InsertOrder.of(inserts, keys, view);
        Set<WriteAction> needingInserts = childrenOf(Dependency.after(updates, inserts));
        updates.stream().filter(update -> !update.awaited().isEmpty()).forEach(needingInserts::add);
        Set<WriteAction> leavingDeleted = childrenOf(Dependency.before(updates, deletes));
        // Deletes come first, to free their keys, unless a row moves from a deleted parent to a new one.
        boolean deleteLast = !Collections.disjoint(needingInserts, leavingDeleted);
        Function<WriteAction, Step> step = action -> {
            if (!action.updates()) {
                return action.inserts() ? Step.INSERT : deleteLast ? Step.DELETE_LAST : Step.DELETE;
            }
            return needingInserts.contains(action)
                    ? Step.JOIN_INSERTED
                    : leavingDeleted.contains(action) ? Step.LEAVE_DELETED : Step.UPDATE;
        };
        RowDeleter deleter = new RowDeleter(session, view, errors);
        inserts.forEach(this::dropGivenIdentities);
        counters.passGivenKeys(insertsAndUpdates);
        if (!updates.isEmpty()) {
            List<WriteAction> givers =
                    Stream.concat(updates.stream(), deletes.stream()).toList();
            reordering.begin(
                    Handover.between(givers, insertsAndUpdates, new RowFinder(session, View.UNRESTRICTED)),
                    Comparator.comparing(step));
        }
        update(update -> step.apply(update) == Step.LEAVE_DELETED);
        deleter.delete(deleteLast ? List.of() : deletes);
        update(update -> step.apply(update) == Step.UPDATE);
        insert(order);
        update(update -> step.apply(update) == Step.JOIN_INSERTED);
        deleter.delete(deleteLast ? deletes : List.of());
        reordering.end();

        List<WriteAction> done =
                Stream.of(deletes, inserts, updates).flatMap(List::stream).toList();
        new BrokenKeys(session).checkDeferred(done);
        return new Changes(done, Set.copyOf(order.withheld().keySet()));
    }

    private static Set<WriteAction> childrenOf(List<Dependency> dependencies) {
        return dependencies.stream().map(Dependency::child).collect(Collectors.toCollection(HashSet::new));
    }

    private void update(Predicate<WriteAction> now) {
        WriteAction.byType(updates, now).forEach((type, batch) -> {
            keys.fill(batch, update -> Set.of());
            errors.translating(batch, () -> reordering.update(new RowUpdater(session, type), batch));
        });
    }

    private void insert(InsertOrder order) {

        order.prefetched()
                .forEach((field, rows) -> errors.translating(
                        field.owner(), Action.INSERT, () -> new GeneratedValues(session).fill(field, rows, true)));
        order.deferred().forEach(link -> setDeferred(link, true));
        Map<TypeModel, RowInserter> inserters = new HashMap<>();
        for (List<WriteAction> batch : order.batches()) {
            keys.fill(batch, order::withheldBy);
            insert(
                    inserters.computeIfAbsent(batch.get(0).type(), type -> new RowInserter(session, type)),
                    batch,
                    order);
        }
        WriteAction.byType(inserts, order.withheld()::containsKey).forEach((type, batch) -> {
            keys.fill(batch, order::withheldBy);
            errors.translating(batch, () -> new RowUpdater(session, type).closeCycles(batch, order));
        });
        order.deferred().forEach(link -> setDeferred(link, false));
    }

    /** From here on, a value in an always-generated column is to be kept, was fetched for it or comes from a parent. */
    private void dropGivenIdentities(WriteAction insert) {
        for (Field field : insert.type().storedFields()) {
            if (field.isAlwaysGenerated()
                    && insert.after().has(field)
                    && !request.keeps(field)
                    && insert.parents().stream()
                            .noneMatch(parent -> parent.link().sourceFields().contains(field))) {
                insert.after().clear(field);
            }
        }
    }

    private void insert(RowInserter inserter, List<WriteAction> batch, InsertOrder order) {
        if (batch.size() > 1 && haveNaturalKeys(batch)) {
            // Rivals that insert the same natural keys in one order cannot deadlock.
            batch.sort((a, b) -> Values.compareTuples(a.keyValues(), b.keyValues()));
        }
        counters.putGivenKeysFirst(batch);
        List<NewRow> rows = batch.stream()
                .map(insert -> new NewRow(insert.row(), order.withheldBy(insert)))
                .toList();
        try {
            errors.translating(batch, () -> inserter.insert(rows));
        } catch (DuplicateException duplicate) {
            throw batch.stream().anyMatch(WriteAction::lookedUp)
                    ? new LostRaceException(duplicate, (int)
                            inserts.stream().filter(WriteAction::lookedUp).count())
                    : duplicate;
        }
    }

    /** Generated values are left to follow the caller's order. */
    private static boolean haveNaturalKeys(List<WriteAction> batch) {
        WriteAction first = batch.get(0);
        return first.type().isUnique(first.key())
                && first.type().storedFields().stream().noneMatch(Field::isGenerated)
                && batch.stream()
                        .allMatch(each ->
                                each.key().equals(first.key()) && each.after().values(each.key()) != null);
    }

    private void setDeferred(Link link, boolean deferred) {
        Sql sql = InsertSql.setDeferred(
                session.dialect(),
                link.owner(),
                requireNonNull(link.constraint()).name(),
                deferred);
        errors.translating(link.owner(), Action.INSERT, () -> session.update(sql));
    }
}
