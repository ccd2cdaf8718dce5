package dev.rowgraph.internal.write;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.Node.Edge;
import dev.rowgraph.internal.write.Node.Fate;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Makes one node of the objects that have the same complete key. */
final class Unifier {
    private record Identity(List<Field> fields, Object values) {}

    /** Stands for a value that a parent has yet to get. */
    private record Awaited(Node parent, Field field) {}

    private final WriteGraph graph;

    Unifier(WriteGraph graph) {
        this.graph = graph;
    }

    /** Merges the rows that are not known to be stored, and says whether there were any to merge. */
    boolean mergeUnstored() {
        List<Node> unstored = graph.nodes(node ->
                (node.fate == Fate.UNDECIDED || node.fate == Fate.INSERT) && !node.doomed && isIdentifiable(node));
        if (!graph.removals.isEmpty()) {
            decideSuccessors(unstored);
        }
        return merge(unstored);
    }

    /** An object with the key of a row that this write deletes is a new row, although a look-up would find that one. */
    private void decideSuccessors(List<Node> unstored) {
        Set<Identity> freed = new HashSet<>();
        for (Node doomed : graph.nodes(node -> node.doomed)) {
            Object values = identityOf(doomed);
            if (values != null) {
                freed.add(new Identity(doomed.identity, values));
            }
        }
        for (Node node : unstored) {
            Object values = node.holdsMore && !node.removed ? identityOf(node) : null;
            if (values != null
                    && node.identity.stream().noneMatch(Field::isGenerated)
                    && freed.contains(new Identity(node.identity, values))) {
                node.fate = Fate.INSERT;
            }
        }
    }

    /** Merges the stored rows that are to be written. Instances that are only referred to may differ as they like. */
    boolean mergeStored() {
        return merge(
                graph.nodes(node -> node.current != null && isIdentifiable(node) && (node.removed || node.isUpdate())));
    }

    /** Two equal rows of a type without a key are two rows. */
    private static boolean isIdentifiable(Node node) {
        return node.everyCopy || node.type().isUnique(node.identity);
    }

    private boolean merge(List<Node> nodes) {
        Map<Identity, Node> first = new HashMap<>();
        boolean merged = false;
        for (Node node : nodes) {
            Object values = identityOf(node);
            Node earlier = values == null ? null : first.putIfAbsent(new Identity(node.identity, values), node);
            if (earlier != null) {
                merge(node, earlier);
                merged = true;
            }
        }
        return merged;
    }

    /** Null if the key is not complete, and will not be completed by parents. */
    private static @Nullable Object identityOf(Node node) {
        @Nullable Object[] values = node.identityValues();
        for (int i = 0; i < values.length; i++) {
            Field field = node.identity.get(i);
            Edge edge = node.current == null ? node.pending.get(field) : null;
            if (edge != null) {
                values[i] = new Awaited(edge.parent(), KeyFlow.referenced(edge, field));
            } else if (values[i] == null || (node.current == null && awaitsFirstCopy(node, field))) {
                return null;
            }
        }
        return Values.keyOf(values);
    }

    /** A parent is about to overwrite this part of the key. */
    private static boolean awaitsFirstCopy(Node node, Field field) {
        return !node.imposed.contains(field)
                && node.edges.stream()
                        .anyMatch(edge -> edge.link().sourceFields().contains(field)
                                && edge.link().writes(field));
    }

    private void merge(Node twin, Node into) {
        for (Field field : into.type().fields()) {
            if (twin.fate == Fate.STORED ? twin.changes(field) : twin.row.has(field)) {
                mergeValue(twin, into, field);
            }
        }
        twin.edges.stream().filter(edge -> !into.edges.contains(edge)).forEach(into.edges::add);
        into.twins.add(twin);
        into.twins.addAll(twin.twins);
        into.merges |= twin.merges && twin.fate != Fate.STORED;
        into.holdsMore |= twin.holdsMore;
        into.removed |= twin.removed;
        into.doomed |= twin.doomed;
        into.everyCopy &= twin.everyCopy;
        into.fate = twin.fate == Fate.INSERT ? Fate.INSERT : into.fate;
        twin.mergedInto = into;
    }

    private void mergeValue(Node twin, Node into, Field field) {
        Object value = twin.row.value(field);
        boolean given = into.fate == Fate.STORED ? into.changes(field) : into.row.has(field);
        if (given && !field.same(into.row.value(field), value)) {
            if (!field.isComputed()) {
                graph.reject(
                        twin, field, Flaw.of("contradiction", "differs from that of another object with the same key"));
            }
            return;
        } else if (!given) {
            into.row.change(field, value);
        }
        if (twin.imposed.contains(field) || twin.fate == Fate.STORED) {
            into.impose(field);
        }
    }
}
