package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.WriteAction;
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
    private final List<List<WriteAction>> batches = new ArrayList<>();
    private final Map<WriteAction, List<WriteAction>> children = new HashMap<>();
    private final Map<WriteAction, Integer> waitingFor = new HashMap<>();
    private final Map<TypeModel, List<WriteAction>> ready = new TreeMap<>(Comparator.comparing(TypeModel::name));
    private final Map<TypeModel, Integer> remaining = new HashMap<>();

    private Batches(List<WriteAction> actions, Collection<Dependency> dependencies) {
        for (Dependency dependency : dependencies) {
            children.computeIfAbsent(dependency.parent(), parent -> new ArrayList<>())
                    .add(dependency.child());
            waitingFor.merge(dependency.child(), 1, Integer::sum);
        }
        WriteAction.byType(actions, each -> true).forEach((type, ofType) -> remaining.put(type, ofType.size()));
        for (WriteAction action : actions) {
            if (waitingFor.isEmpty() || !waitingFor.containsKey(action)) {
                makeReady(action);
            }
        }
    }

    /** Null if the dependencies have a cycle. */
    static @Nullable List<List<WriteAction>> of(List<WriteAction> actions, Collection<Dependency> dependencies) {
        Batches order = new Batches(actions, dependencies);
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
        List<WriteAction> batch = requireNonNull(ready.remove(type));
        batch.sort(Comparator.comparingInt(action -> action.row().index()));
        batches.add(batch);
        remaining.merge(type, -batch.size(), Integer::sum);
        for (WriteAction parent : waitingFor.isEmpty() ? List.<WriteAction>of() : batch) {
            for (WriteAction child : children.getOrDefault(parent, List.of())) {
                if (waitingFor.computeIfPresent(child, (action, count) -> count == 1 ? null : count - 1) == null) {
                    makeReady(child);
                }
            }
        }
    }

    private void makeReady(WriteAction action) {
        ready.computeIfAbsent(action.type(), type -> new ArrayList<>()).add(action);
    }
}
