package dev.rowgraph.internal.write.run;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.render.InsertSql;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/**
 * Lets the rows of a write pass values of a unique key among them, although the database checks each row at once. A row
 * is updated after the one whose value it takes. Where that cannot be, as in a swap, the check is deferred or the row
 * that has the value is {@linkplain Parking parked}.
 */
final class Reordering {
    private final Session session;
    private final StatementErrors errors;
    private final Parking parking;
    private final Set<CandidateKey> deferred = new LinkedHashSet<>();

    /** The updates that take part, each after those that it waits for. */
    private final Set<WriteAction> ordered = new LinkedHashSet<>();

    private record Visit(WriteAction action, Iterator<Handover> next) {}

    /** @param writes the inserts and updates, whose values no parked row may take */
    Reordering(Session session, StatementErrors errors, List<WriteAction> writes) {
        this.session = session;
        this.errors = errors;
        parking = new Parking(session, errors, writes);
    }

    /**
     * Clears the way, before any other statement of the write.
     *
     * @param turns compares actions by the step of the write in which they run
     */
    void begin(List<Handover> handovers, Comparator<WriteAction> turns) {
        Map<WriteAction, List<Handover>> waits = new LinkedHashMap<>();
        List<Handover> blocked = new ArrayList<>();
        for (Handover handover : handovers) {
            int order = turns.compare(handover.from(), handover.to());
            if (order < 0) {
                continue;
            } else if (handover.key().index().deferral() == ForeignKey.Deferral.ON_REQUEST) {
                deferred.add(handover.key());
            } else if (order > 0) {
                blocked.add(handover);
            } else {
                waits.computeIfAbsent(handover.to(), first -> new ArrayList<>(1))
                        .add(handover);
            }
        }
        waits.keySet().forEach(start -> order(start, waits, blocked));
        deferred.forEach(key -> setDeferred(key, true));
        blocked.stream()
                .collect(Collectors.groupingBy(
                        Handover::key, LinkedHashMap::new, Collectors.mapping(Handover::from, Collectors.toList())))
                .forEach(parking::park);
        blocked.stream().map(Handover::from).filter(WriteAction::updates).forEach(ordered::add);
    }

    /** Depth first, and without recursion. A handover that closes a cycle is blocked. */
    private void order(WriteAction start, Map<WriteAction, List<Handover>> waits, List<Handover> blocked) {
        Deque<Visit> path = new ArrayDeque<>();
        Set<WriteAction> entered = new HashSet<>();
        Consumer<WriteAction> enter = action -> {
            if (!ordered.contains(action) && entered.add(action)) {
                path.push(
                        new Visit(action, waits.getOrDefault(action, List.of()).iterator()));
            }
        };
        enter.accept(start);
        while (!path.isEmpty()) {
            if (!path.element().next().hasNext()) {
                ordered.add(path.pop().action());
                continue;
            }
            Handover handover = path.element().next().next();
            if (entered.contains(handover.from()) && !ordered.contains(handover.from())) {
                blocked.add(handover);
            }
            enter.accept(handover.from());
        }
    }

    /** Runs the updates of one type and step. */
    void update(RowUpdater updater, List<WriteAction> batch) {
        if (ordered.isEmpty()) {
            updater.update(batch);
            return;
        }
        Set<WriteAction> due = Set.copyOf(batch);
        updater.update(
                batch.stream().filter(update -> !ordered.contains(update)).toList());
        updater.updateInOrder(ordered.stream().filter(due::contains).toList(), parking::valuesOf);
    }

    /** Has the deferred keys checked, after the last statement of the write. */
    void end() {
        deferred.forEach(key -> setDeferred(key, false));
    }

    private void setDeferred(CandidateKey key, boolean later) {
        Sql sql =
                InsertSql.setDeferred(session.dialect(), key.type(), key.index().name(), later);
        errors.translating(key.type(), Action.UPDATE, () -> session.update(sql));
    }
}
