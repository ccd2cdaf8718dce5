package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.ConflictException;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.internal.entity.AfterWrite;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.internal.write.Node.Edge;
import dev.rowgraph.internal.write.Node.Fate;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Finds out which rows are stored, in one statement for each type, and locks those that may change. */
final class LookUps {
    private record Group(TypeModel type, List<Field> identity) {}

    private final WriteGraph graph;
    private final RowFinder finder;
    private final StoredRows stored;
    private final Mode mode;

    LookUps(WriteGraph graph, RowFinder finder) {
        this.graph = graph;
        this.finder = finder;
        stored = new StoredRows(graph);
        mode = graph.request.mode();
    }

    /** Decides that the rows which cannot be stored yet are new. */
    void decideWithoutAsking() {
        for (Node node : graph.nodes(Fate.UNDECIDED)) {
            if (!isKeyed(node)) {
                node.identity = node.type().storedFields().stream()
                        .filter(node.row::has)
                        .toList();
            }
            boolean incomplete = isKeyed(node)
                    ? node.identity.stream()
                            .anyMatch(field -> node.row.value(field) == null && !node.pending.containsKey(field))
                    : node.identity.isEmpty() || !(mustBeStored(node) || (graph.request.strict() && mode == Mode.SAVE));
            if (incomplete && mustBeStored(node)) {
                node.fate = Fate.FAILED;
                node.type().key().stream()
                        .filter(field -> node.row.value(field) == null)
                        .forEach(
                                field -> graph.reject(node, field, Flaw.of("required", "is required to find the row")));
            } else if ((incomplete || takesKeyFromNewParent(node) || (!isKeyed(node) && hasNewParent(node)))
                    && !mustBeStored(node)) {
                node.fate = Fate.INSERT;
            }
        }
    }

    private static boolean isKeyed(Node node) {
        return node.everyCopy
                || node.type().isUnique(node.identity)
                || (node.reachedBy != null
                        && node.reachedBy.owning()
                        && node.identity.equals(node.reachedBy.targetFields()));
    }

    private boolean mustBeStored(Node node) {
        return node.removed || (node.isRoot() && mode == Mode.UPDATE);
    }

    private static boolean takesKeyFromNewParent(Node node) {
        return node.parents().stream()
                .anyMatch(edge -> edge.parent().fate == Fate.INSERT
                        && edge.parent() != node
                        && (node.identity.containsAll(edge.link().sourceFields())
                                || node.identity.stream().anyMatch(field -> node.pending.get(field) == edge)));
    }

    private static boolean hasNewParent(Node node) {
        return node.parents().stream().anyMatch(edge -> edge.parent().fate == Fate.INSERT);
    }

    /** Looks up all that can be looked up now, and says whether there was any. */
    boolean run() {
        Set<Node> lacking = parentsLackingValues();
        Map<Group, List<Node>> groups =
                new TreeMap<>(Comparator.comparing((Group group) -> group.type().name())
                        .thenComparing(group -> group.identity().toString()));
        for (Node node : graph.nodes(each -> !each.lookedUp && isDue(each, lacking))) {
            if (!isKeyed(node)) {
                node.identity = node.type().storedFields().stream()
                        .filter(node.row.exists() ? node.row::wasRead : node.row::has)
                        .toList();
            }
            groups.computeIfAbsent(new Group(node.type(), node.identity), group -> new ArrayList<>())
                    .add(node);
        }
        List<Node> missing = new ArrayList<>();
        groups.forEach((group, nodes) -> lookUp(group, nodes, missing));
        missing.forEach(node -> node.fate = node.row.exists() || mustBeStored(node) ? Fate.FAILED : Fate.INSERT);
        missing.forEach(this::checkMissing);
        return !groups.isEmpty();
    }

    private Set<Node> parentsLackingValues() {
        Set<Node> lacking = new HashSet<>();
        graph.nodes(node -> !node.pending.isEmpty())
                .forEach(
                        node -> node.pending.values().stream().map(Edge::parent).forEach(lacking::add));
        return lacking;
    }

    private boolean isDue(Node node, Set<Node> lacking) {
        if (node.fate == Fate.UNDECIDED) {
            return node.identity.stream().noneMatch(node.pending::containsKey);
        }
        return node.fate == Fate.STORED
                && (node.removed
                        || node.isUpdate()
                        || lacking.contains(node)
                        || (node.merges && Announcer.hasTransientChange(node)));
    }

    private void lookUp(Group group, List<Node> nodes, List<Node> missing) {
        TypeModel type = group.type();
        ReadPlan plan = WriteGraph.plan(
                type,
                Filter.all(),
                field -> nodes.stream()
                        .anyMatch(node -> node.row.has(field)
                                || graph.request.expected(node.row).containsKey(field)));
        RowFinder.Purpose purpose = type.readOnly() || nodes.stream().noneMatch(this::mayChange)
                ? RowFinder.Purpose.READ
                : mode == Mode.DELETE ? RowFinder.Purpose.DELETE : RowFinder.Purpose.UPDATE;
        List<Node> asked = nodes.stream().filter(this::hasUsableKey).toList();
        List<List<Row>> found = finder.byValues(
                plan, group.identity(), asked.stream().map(Node::identityValues).toList(), purpose);
        for (int i = 0; i < asked.size(); i++) {
            Node node = asked.get(i);
            List<Row> rows = found.get(i);
            if (rows.isEmpty()) {
                missing.add(node);
            } else if (rows.size() > 1
                    && !node.everyCopy
                    && (node.removed || node.row.exists() || mode == Mode.UPDATE)) {
                graph.fail(
                        node,
                        new ConflictException(
                                type + " has no primary key, and " + rows.size() + " of its rows have these values",
                                rows.get(0)));
            } else {
                stored.found(node, rows.get(0));
                refresh(node, rows.get(0));
            }
        }
    }

    /** Listeners and validators must see the columns that others have changed since the entity was read. */
    private static void refresh(Node node, Row current) {
        for (Field field : node.removed || node.isUpdate() ? node.type().fields() : List.<Field>of()) {
            if (current.has(field) && !node.row.awaitsWrite(field)) {
                AfterWrite.take(node.row, field, current.value(field));
            }
        }
    }

    private boolean mayChange(Node node) {
        return node.removed
                || node.row.exists()
                || !graph.request.expected(node.row).isEmpty()
                || (node.merges && node.holdsMore)
                || node.edges.stream().anyMatch(Edge::membership);
    }

    /** A key that its columns cannot hold is not sent to the database, which might refuse it or cut it to fit. */
    private boolean hasUsableKey(Node node) {
        node.lookedUp = true;
        for (Field field : node.row.exists() || node.removed ? List.<Field>of() : node.identity) {
            Object value = node.row.value(field);
            Flaw flaw = value == null ? null : RowRules.forValue(field, value);
            if (flaw != null
                    && (value instanceof Misfit
                            || flaw.code().equals("rowgraph.type")
                            || flaw.code().equals("rowgraph.not-allowed"))) {
                graph.reject(node, field, flaw);
                node.fate = Fate.FAILED;
            }
        }
        if (node.removed
                && node.identity.stream().anyMatch(field -> Misfit.wasSent(node.row.value(field)))
                && !node.row.exists()) {
            node.identity.stream()
                    .filter(field -> node.row.value(field) instanceof Misfit)
                    .forEach(field ->
                            graph.reject(node, field, requireNonNull(RowRules.forValue(field, node.row.value(field)))));
            node.fate = Fate.FAILED;
        }
        return node.fate != Fate.FAILED;
    }

    private void checkMissing(Node node) {
        Row row = node.row;
        boolean generatedKey =
                node.identity.stream().anyMatch(field -> field.isGenerated() && !node.imposed.contains(field))
                        && isKeyed(node)
                        && !node.everyCopy;
        if (node.isRoot() && mode == Mode.DELETE) {
            graph.fail(node, new RowNotFoundException(row.originalKey()));
        } else if (row.exists()
                ? node.merges
                : (node.isRoot() && (mode == Mode.UPDATE || (mode == Mode.SAVE && generatedKey)))
                        || (!node.removed && !graph.request.expected(row).isEmpty())) {
            graph.fail(node, new ConflictException(row.originalKey() + " does not exist any more", null));
        } else if (!node.isRoot()
                && (node.fate == Fate.FAILED
                        || ((generatedKey || !node.holdsMore) && isKeyed(node) && !takesKeyFromNewParent(node)))) {
            String key = node.identity.stream()
                    .filter(graph.view::sees)
                    .map(field -> field.name() + " " + row.formatted(field.handle()))
                    .collect(joining(" and "));
            graph.fail(
                    node,
                    new MissingReferenceException(
                            "There is no " + node.type() + " with " + key + ", which " + node.place.pointer()
                                    + " refers to",
                            requireNonNull(node.reachedBy).handle(),
                            null));
        }
    }
}
