package dev.rowgraph.internal.write;

import dev.rowgraph.ConflictException;
import dev.rowgraph.internal.entity.AfterWrite;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.internal.write.Node.Fate;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/** Decides what becomes of each row, runs the before-listeners, and validates. Nothing is written until it returns. */
final class Resolver {
    private final WriteGraph graph;
    private final Session session;
    private final Announcer announcer;
    private final Collector collector;
    private final KeyFlow keys;
    private final Unifier unifier;
    private final LookUps lookUps;
    private final Removals removals;
    private final Permissions permissions;

    Resolver(WriteGraph graph, Session session, Announcer announcer) {
        RowFinder finder = new RowFinder(session, graph.view);
        this.session = session;
        this.graph = graph;
        this.announcer = announcer;
        collector = new Collector(graph);
        keys = new KeyFlow(graph);
        unifier = new Unifier(graph);
        lookUps = new LookUps(graph, finder);
        removals = new Removals(graph, finder);
        permissions = new Permissions(graph.view);
    }

    /** Returns the roots as they will be written. */
    List<Row> resolve() {
        List<Row> roots = collector.collectRoots();
        do {
            decide();
        } while (prepareNewcomers());
        keys.checkEdges();
        graph.nodes(node -> node.fate == Fate.INSERT || node.isUpdate()).forEach(this::validate);
        graph.throwIfFailed();
        return roots;
    }

    /** A look-up may complete a key or give a parent's value, so the steps repeat until nothing is left to ask. */
    private void decide() {
        unifier.mergeUnstored();
        do {
            do {
                keys.spread();
            } while (unifier.mergeUnstored());
            lookUps.decideWithoutAsking();
            keys.rejectValuesForNewParents();
        } while (lookUps.run());
        // What is left has a key that waits, in a circle, for itself.
        graph.nodes(Fate.UNDECIDED).forEach(node -> node.fate = Fate.INSERT);
        if (unifier.mergeStored()) {
            keys.spread();
        }
        removals.resolve();
        if (graph.request.mode() == Mode.DELETE && !graph.hasFailed()) {
            List<Node> roots = graph.nodes(node -> node.isRoot() && node.fate == Fate.STORED);
            roots.forEach(node -> node.fate = Fate.DELETE);
            if (!roots.isEmpty() && !graph.request.cascade().isEmpty()) {
                removals.cascade();
            }
        }
    }

    /** Admits, completes and announces the rows that are newly known to be written. Says whether to decide again. */
    private boolean prepareNewcomers() {
        List<Node> newcomers = graph.nodes(node -> node.announced != node.fate
                && (node.fate == Fate.INSERT
                        || node.fate == Fate.DELETE
                        || node.isUpdate()
                        || (node.fate == Fate.STORED
                                && node.merges
                                && announcer.listensTo(node.type())
                                && Announcer.hasTransientChange(node))));
        boolean completed = false;
        for (Node node : newcomers) {
            node.announced = node.fate;
            permissions.admit(node);
            fetchDefaults(node);
            completed |= node.fate == Fate.INSERT
                    && (addDefaults(node.row)
                            || !graph.view.rules(node.type()).presets().isEmpty());
        }
        List<Node> listenedTo = newcomers.stream()
                .filter(node -> announcer.listensTo(node.type()))
                .toList();
        // A listener could not read a value of the wrong type, and the write will fail anyway.
        if (listenedTo.isEmpty() || graph.hasFailed() || newcomers.stream().anyMatch(Resolver::holdsMisfit)) {
            if (completed) {
                keys.spread();
            }
            return false;
        }
        listenedTo.forEach(node -> withNewParents(node, () -> announcer.before(node)));
        collector.revisit(
                listenedTo.stream().filter(node -> node.fate != Fate.DELETE).toList());
        return true;
    }

    /** Only a value that validation will refuse counts, or the write would go on without its listeners. */
    private static boolean holdsMisfit(Node node) {
        return node.fate != Fate.DELETE
                && node.type().storedFields().stream()
                        .anyMatch(field -> node.row.value(field) instanceof Misfit
                                && !node.pending.containsKey(field)
                                && !node.reset.contains(field)
                                && (node.fate == Fate.INSERT ? field.insertable() : node.changes(field)));
    }

    /** Turns a reset to the database's default into a change like any other, if anything is there to look at it. */
    private void fetchDefaults(Node node) {
        if (node.reset.isEmpty()) {
            return;
        }
        TypeModel type = node.type();
        boolean watched = announcer.listensTo(type) || !type.validators().isEmpty();
        List<Field> fields = node.reset.stream()
                .filter(field -> watched
                        || field.constraints() != Constraints.NONE
                        || type.owningLinks().stream()
                                .anyMatch(link -> link.sourceFields().contains(field)))
                .toList();
        if (!fields.isEmpty()) {
            Row defaults = new FreshValues(session).defaults(fields, node.identity, node.identityValues());
            fields.forEach(field -> node.row.assign(field, defaults.value(field)));
            fields.forEach(node.reset::remove);
        }
    }

    /** Shows a new parent in the row's to-one for a while, since the foreign key cannot show it yet. */
    private static void withNewParents(Node node, Runnable look) {
        Map<Link, Row> shown = new HashMap<>(0);
        for (Node.Edge edge : node.pending.values()) {
            Link link = edge.link();
            if (link.listed() && node.row.related(link) != edge.via()) {
                References.set(node.row, link, edge.via());
                shown.put(link, edge.via());
            }
        }
        look.run();
        shown.forEach((link, parent) -> {
            if (node.row.related(link) == parent) {
                node.row.clear(link);
            }
        });
    }

    private static boolean addDefaults(Row row) {
        boolean added = false;
        for (Field field : row.model().storedFields()) {
            if (row.has(field) && row.value(field) == null && RowRules.fillsNull(field)) {
                row.clear(field);
            }
            Object value = row.has(field)
                    ? null
                    : field.defaultValue()
                            .orElse(field.isVersion() && field.column().defaultSql() == null ? 0 : null);
            if (value != null) {
                row.change(field, field.accept(value));
                added = true;
            }
        }
        return added;
    }

    private void validate(Node node) {
        boolean inserting = node.fate == Fate.INSERT;
        Predicate<Field> filledLater = field -> node.pending.containsKey(field) || node.reset.contains(field);
        Runnable check = () -> RowRules.check(
                        node.type(), asStored(node), inserting, inserting ? field -> true : node::changes, filledLater)
                .forEach(violation -> graph.reject(node, violation));
        if (node.type().validators().isEmpty()) {
            check.run();
        } else {
            withNewParents(node, check);
        }
        if (inserting && !graph.request.expected(node.row).isEmpty()) {
            graph.fail(
                    node,
                    new ConflictException("The " + node.type() + " with these original values does not exist", null));
        } else if (!inserting) {
            node.changes().stream()
                    .filter(field -> !field.updatable())
                    .forEach(field -> graph.reject(node, field, Flaw.of("not-updatable", "cannot be changed")));
        }
    }

    /** The row without the caller's changes that this update will not write. */
    private static Row asStored(Node node) {
        if (node.current == null || node.type().validators().isEmpty()) {
            return node.row;
        }
        Row row = node.row;
        for (Field field : node.type().storedFields()) {
            if (row.awaitsWrite(field) && !node.changes(field) && node.current.has(field)) {
                row = row == node.row ? row.copy() : row;
                AfterWrite.take(row, field, node.current.value(field));
            }
        }
        return row;
    }
}
