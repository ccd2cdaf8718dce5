package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.DuplicateException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.LostRaceException;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.Node.Fate;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;

/** Runs the statements of a resolved write, in an order that the foreign keys accept. */
final class WriteRunner {
    /** Runs statements, and says in an error what they were for. */
    interface Step {
        void run(TypeModel type, Action action, Runnable statements);
    }

    private final Session session;
    private final WriteGraph graph;
    private final Errors errors;
    private final KeyFlow keys;

    WriteRunner(Session session, WriteGraph graph, Errors errors) {
        this.session = session;
        this.graph = graph;
        this.errors = errors;
        keys = new KeyFlow(graph);
    }

    /** Returns the rows that were written. */
    List<Node> run() {
        List<Node> inserts = graph.nodes(Fate.INSERT);
        List<Node> deletes = graph.nodes(Fate.DELETE);
        List<Node> updates = graph.nodes(Node::isUpdate);
        InsertPlan plan = InsertPlan.of(graph, inserts);

        Set<Node> needingInserts = childrenOf(Dependency.between(updates, inserts, node -> node.row, true));
        updates.stream().filter(node -> !node.pending.isEmpty()).forEach(needingInserts::add);
        Set<Node> leavingDeleted =
                childrenOf(Dependency.between(updates, deletes, node -> requireNonNull(node.current), false));
        // Deletes come first, to free their keys, unless a row moves from a deleted parent to a new one.
        boolean deleteLast = !Collections.disjoint(needingInserts, leavingDeleted);
        RowDeleter deleter = new RowDeleter(session, graph, this::step);

        update(updates, node -> leavingDeleted.contains(node) && !needingInserts.contains(node));
        deleter.delete(deleteLast ? List.of() : deletes);
        update(updates, node -> !leavingDeleted.contains(node) && !needingInserts.contains(node));
        insert(plan);
        update(updates, needingInserts::contains);
        deleter.delete(deleteLast ? deletes : List.of());
        List<Node> written =
                Stream.of(deletes, inserts, updates).flatMap(List::stream).toList();
        new BrokenKeys(session).checkDeferred(written);
        return written;
    }

    private static Set<Node> childrenOf(List<Dependency> dependencies) {
        return dependencies.stream().map(Dependency::child).collect(Collectors.toCollection(HashSet::new));
    }

    private void update(List<Node> updates, Predicate<Node> now) {
        WriteGraph.byType(updates.stream().filter(now).toList()).forEach((type, nodes) -> {
            takeKeys(nodes);
            step(type, Action.UPDATE, () -> new RowUpdater(session, type).update(nodes));
        });
    }

    private void insert(InsertPlan plan) {
        plan.prefetched()
                .forEach((field, nodes) -> step(
                        field.owner(),
                        Action.INSERT,
                        () -> RowInserter.prefetch(new FreshValues(session), field, nodes)));
        if (!plan.prefetched().isEmpty()) {
            keys.spread();
        }
        plan.deferred().forEach(link -> setDeferred(link, true));
        Map<TypeModel, RowInserter> inserters = new HashMap<>();
        for (List<Node> batch : plan.batches()) {
            takeKeys(batch);
            insert(inserters.computeIfAbsent(batch.get(0).type(), type -> new RowInserter(session, type)), batch);
        }
        WriteGraph.byType(graph.nodes(node -> !node.withheld.isEmpty())).forEach((type, nodes) -> {
            nodes.forEach(keys::copy);
            step(type, Action.INSERT, () -> new RowUpdater(session, type).closeCycles(nodes));
        });
        plan.deferred().forEach(link -> setDeferred(link, false));
    }

    private void insert(RowInserter inserter, List<Node> batch) {
        boolean contested = batch.stream().anyMatch(node -> node.lookedUp);
        if (batch.size() > 1 && haveNaturalKeys(batch)) {
            // Rivals that insert the same natural keys in one order cannot deadlock.
            batch.sort((a, b) -> Values.compareTuples(a.identityValues(), b.identityValues()));
        }
        try {
            step(batch.get(0).type(), Action.INSERT, () -> inserter.insert(batch));
        } catch (DuplicateException duplicate) {
            throw contested
                    ? new LostRaceException(
                            duplicate,
                            graph.nodes(node -> node.fate == Fate.INSERT && node.lookedUp)
                                    .size())
                    : duplicate;
        }
    }

    /** Generated values are left to follow the caller's order. */
    private static boolean haveNaturalKeys(List<Node> batch) {
        Node first = batch.get(0);
        return first.type().isUnique(first.identity)
                && first.type().storedFields().stream().noneMatch(Field::isGenerated)
                && batch.stream()
                        .allMatch(
                                node -> node.identity.equals(first.identity) && node.row.values(node.identity) != null);
    }

    private void takeKeys(List<Node> nodes) {
        for (Node node : nodes) {
            if (!node.pending.isEmpty()) {
                keys.copy(node);
            }
            for (Field field : node.pending.keySet()) {
                if (!node.withheld.contains(field)) {
                    graph.reject(
                            node, field, Flaw.of("unlinkable", "cannot refer to a row that got no value for its key"));
                }
            }
        }
        graph.throwIfFailed();
    }

    private void setDeferred(Link link, boolean deferred) {
        Sql sql = session.dialect()
                .sql()
                .add(session.dialect()
                        .transactions()
                        .setDeferred(link.owner().table(), requireNonNull(link.constraint()), deferred));
        step(link.owner(), Action.INSERT, () -> session.update(sql));
    }

    private void step(TypeModel type, Action action, Runnable statements) {
        try {
            statements.run();
        } catch (SqlError failed) {
            DataAccessException translated = errors.translate(failed, type, action);
            List<Node> suspects =
                    graph.nodes(node -> node.type() == type && (node.fate == Fate.INSERT || node.isUpdate()));
            if (translated instanceof ValidationException invalid) {
                throw new ValidationException(
                        List.of(Blame.place(
                                invalid.violations().get(0),
                                String.valueOf(failed.error().getMessage()),
                                suspects)),
                        failed.error());
            }
            throw session.dialect().errors().namesForeignKeys()
                    ? translated
                    : new BrokenKeys(session).name(translated, type, action, graph.nodes(node -> node.type() == type));
        }
    }
}
