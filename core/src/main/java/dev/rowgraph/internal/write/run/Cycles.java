package dev.rowgraph.internal.write.run;

import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Finds the dependencies that lie on a cycle, by Kosaraju's method and without recursion. */
final class Cycles {
    private record Visit(WriteAction action, Iterator<Dependency> next) {}

    private Cycles() {}

    static List<Dependency> in(Collection<Dependency> dependencies) {
        Map<WriteAction, List<Dependency>> outgoing =
                dependencies.stream().collect(Collectors.groupingBy(Dependency::child));
        Map<WriteAction, List<Dependency>> incoming =
                dependencies.stream().collect(Collectors.groupingBy(Dependency::parent));
        Deque<WriteAction> latestFinishedFirst = new ArrayDeque<>();
        Set<WriteAction> seen = new HashSet<>();
        dependencies.forEach(
                dependency -> walk(dependency.child(), outgoing, Dependency::parent, seen, latestFinishedFirst::push));

        Map<WriteAction, WriteAction> component = new HashMap<>();
        seen.clear();
        latestFinishedFirst.forEach(
                start -> walk(start, incoming, Dependency::child, seen, action -> component.put(action, start)));
        return dependencies.stream()
                .filter(dependency -> component.get(dependency.child()) == component.get(dependency.parent()))
                .toList();
    }

    private static void walk(
            WriteAction start,
            Map<WriteAction, List<Dependency>> edges,
            Function<Dependency, WriteAction> farEnd,
            Set<WriteAction> seen,
            Consumer<WriteAction> finished) {
        Deque<Visit> stack = new ArrayDeque<>();
        Consumer<WriteAction> enter = action -> {
            if (seen.add(action)) {
                stack.push(
                        new Visit(action, edges.getOrDefault(action, List.of()).iterator()));
            }
        };
        enter.accept(start);
        while (!stack.isEmpty()) {
            Visit visit = stack.element();
            if (visit.next().hasNext()) {
                enter.accept(farEnd.apply(visit.next().next()));
            } else {
                finished.accept(stack.pop().action());
            }
        }
    }
}
