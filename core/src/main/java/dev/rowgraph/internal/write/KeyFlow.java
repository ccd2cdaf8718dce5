package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.write.Node.Edge;
import dev.rowgraph.internal.write.Node.Fate;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Copies parents' values into their children's foreign keys, and notes those that must wait for an insert. */
final class KeyFlow {
    private final WriteGraph graph;

    KeyFlow(WriteGraph graph) {
        this.graph = graph;
    }

    /** Goes on until nothing changes, since a foreign key may itself be referred to. */
    void spread() {
        List<Node> linked = graph.nodes(node -> !node.edges.isEmpty() || !node.pending.isEmpty());
        Map<Node, List<Node>> children = new HashMap<>();
        for (Node node : linked) {
            node.parents()
                    .forEach(edge -> children.computeIfAbsent(edge.parent(), parent -> new ArrayList<>())
                            .add(node));
        }
        Set<Node> open = new LinkedHashSet<>(linked);
        // Contradicting parents in a cycle could otherwise overwrite each other for ever.
        while (!open.isEmpty()) {
            Node node = open.iterator().next();
            open.remove(node);
            if (copy(node) && !graph.hasFailed()) {
                open.addAll(children.getOrDefault(node, List.of()));
            }
        }
    }

    /** Takes what the node's parents know by now, and says whether that changed anything. */
    boolean copy(Node node) {
        Map<Field, Edge> pending = Map.of();
        List<Edge> parents = node.parents();
        Set<Field> copied = parents.size() > 1 ? new HashSet<>() : null;
        boolean changed = false;
        for (Edge edge : parents) {
            Link link = edge.link();
            Node parent = edge.parent();
            for (int i = 0; i < link.sourceFields().size(); i++) {
                Field field = link.sourceFields().get(i);
                Field referenced = link.targetFields().get(i);
                Object value = parent.pending.containsKey(referenced) ? null : parent.row.value(referenced);
                if (!link.writes(field)) {
                    continue;
                } else if (value == null) {
                    pending = pending.isEmpty() ? new HashMap<>(2) : pending;
                    pending.put(field, edge);
                } else {
                    changed |= take(
                            node, edge, field, field.adopt(referenced, value), copied != null && !copied.add(field));
                }
            }
        }
        if (copied != null && !pending.isEmpty()) {
            pending.keySet().removeAll(copied);
        }
        changed |= !pending.keySet().equals(node.pending.keySet());
        node.pending = pending;
        return changed;
    }

    /** @param shared whether another parent has just set this field */
    private boolean take(Node node, Edge edge, Field field, Object value, boolean shared) {
        Row row = node.row;
        boolean differs = !field.same(row.value(field), value);
        if (differs && shared) {
            graph.reject(
                    node, field, Flaw.of("contradiction", "is shared by two references, which need different values"));
            return false;
        } else if (differs && namesAnotherParent(node, field)) {
            rejectContradiction(node, field, edge);
        }
        node.impose(field);
        if (differs) {
            row.change(field, value);
            References.dropStale(row, field, edge.membership() ? null : edge.link());
        }
        return differs;
    }

    private boolean namesAnotherParent(Node node, Field field) {
        return graph.request.strict()
                && !node.imposed.contains(field)
                && node.row.value(field) != null
                && node.row.awaitsWrite(field);
    }

    private void rejectContradiction(Node node, Field field, Edge edge) {
        graph.reject(
                node,
                field,
                Flaw.of(
                        "contradiction",
                        edge.membership()
                                ? "names another parent than the one that this row is listed under"
                                : "disagrees with the nested " + edge.link().name()));
    }

    /** A client may not give a value where a new parent's key will go. It must be asked before a look-up adds values. */
    void rejectValuesForNewParents() {
        for (Node node : graph.nodes(each -> !each.pending.isEmpty())) {
            node.pending.forEach((field, edge) -> {
                if (edge.parent().fate == Fate.INSERT && namesAnotherParent(node, field)) {
                    rejectContradiction(node, field, edge);
                }
            });
        }
    }

    /** Settles the edges that lost to another for the same link, and those that will never get a value. */
    void checkEdges() {
        for (Node node : graph.nodes(each -> !each.edges.isEmpty() && each.fate != Fate.FAILED)) {
            for (Edge edge : node.edges) {
                Edge winner = requireNonNull(node.edge(edge.link()));
                if (edge != winner
                        && !isSameRow(
                                edge.parent(), winner.parent(), edge.link().targetFields())) {
                    settleRivals(node, edge, winner);
                }
            }
            node.pending.forEach((field, edge) -> {
                Field referenced = referenced(edge, field);
                Node parent = edge.parent();
                boolean willCome = parent.fate == Fate.FAILED
                        || parent.pending.containsKey(referenced)
                        || (parent.fate == Fate.INSERT
                                && (!referenced.nullable()
                                        || (!parent.row.has(referenced)
                                                && (referenced.hasDefault() || referenced.isComputed()))));
                if (!willCome) {
                    graph.reject(
                            node,
                            field,
                            Flaw.of("unlinkable", "cannot refer to a row whose " + referenced.name() + " is null"));
                }
            });
        }
    }

    private void settleRivals(Node node, Edge loser, Edge winner) {
        Member subject = loser.link().listed()
                ? loser.link()
                : loser.link().sourceFields().get(0);
        if (loser.membership() == winner.membership()) {
            graph.reject(node, subject, Flaw.of("contradiction", "is given two different parents"));
        } else if (graph.request.strict()) {
            graph.reject(
                    node,
                    subject,
                    Flaw.of("contradiction", "names another parent than the one that this row is listed under"));
        } else {
            graph.departures.add(
                    new WriteGraph.Departure(loser.via(), loser.link().opposite(), node.row));
            node.twins.forEach(twin -> graph.departures.add(
                    new WriteGraph.Departure(loser.via(), loser.link().opposite(), twin.row)));
        }
    }

    static Field referenced(Edge edge, Field field) {
        return edge.link().targetFields().get(edge.link().sourceFields().indexOf(field));
    }

    private static boolean isSameRow(Node a, Node b, List<Field> key) {
        return a == b || haveSameValues(a.row, b.row, key);
    }

    static boolean haveSameValues(Row a, Row b, List<Field> fields) {
        return fields.stream().allMatch(field -> a.value(field) != null && field.same(a.value(field), b.value(field)));
    }
}
