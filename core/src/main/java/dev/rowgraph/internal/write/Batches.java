package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.model.TypeModel;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Orders rows so that parents come first, in as few batches of one type as it can. */
final class Batches {
    private final List<List<Node>> batches = new ArrayList<>();
    private final Map<Node, List<Node>> children = new HashMap<>();
    private final Map<Node, Integer> waitingFor = new HashMap<>();
    private final Map<TypeModel, List<Node>> ready = new TreeMap<>(Comparator.comparing(TypeModel::name));
    private final Map<TypeModel, Integer> remaining = new HashMap<>();

    private Batches(List<Node> nodes, Collection<Dependency> dependencies) {
        for (Dependency dependency : dependencies) {
            children.computeIfAbsent(dependency.parent(), parent -> new ArrayList<>())
                    .add(dependency.child());
            waitingFor.merge(dependency.child(), 1, Integer::sum);
        }
        WriteGraph.byType(nodes).forEach((type, ofType) -> remaining.put(type, ofType.size()));
        for (Node node : nodes) {
            if (waitingFor.isEmpty() || !waitingFor.containsKey(node)) {
                makeReady(node);
            }
        }
    }

    /** Null if the dependencies have a cycle. */
    static @Nullable List<List<Node>> of(List<Node> nodes, Collection<Dependency> dependencies) {
        Batches order = new Batches(nodes, dependencies);
        while (!order.ready.isEmpty()) {
            order.take(order.nextType());
        }
        return order.waitingFor.isEmpty() ? order.batches : null;
    }

    /** A type that can be finished in one batch, or else the one that can get furthest. Of equals, rivals take the same. */
    private TypeModel nextType() {
        return ready.entrySet().stream()
                .max(Comparator.comparingInt(
                        entry -> entry.getValue().size() == remaining.getOrDefault(entry.getKey(), 0)
                                ? Integer.MAX_VALUE
                                : entry.getValue().size()))
                .orElseThrow()
                .getKey();
    }

    private void take(TypeModel type) {
        List<Node> batch = requireNonNull(ready.remove(type));
        batch.sort(Comparator.comparingInt(node -> node.index));
        batches.add(batch);
        remaining.merge(type, -batch.size(), Integer::sum);
        for (Node parent : waitingFor.isEmpty() ? List.<Node>of() : batch) {
            for (Node child : children.getOrDefault(parent, List.of())) {
                if (waitingFor.computeIfPresent(child, (node, count) -> count == 1 ? null : count - 1) == null) {
                    makeReady(child);
                }
            }
        }
    }

    private void makeReady(Node node) {
        ready.computeIfAbsent(node.type(), type -> new ArrayList<>()).add(node);
    }
}
