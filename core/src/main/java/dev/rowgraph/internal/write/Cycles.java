package dev.rowgraph.internal.write;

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
    private record Visit(Node node, Iterator<Dependency> next) {}

    private Cycles() {}

    static List<Dependency> in(Collection<Dependency> dependencies) {
        Map<Node, List<Dependency>> outgoing = dependencies.stream().collect(Collectors.groupingBy(Dependency::child));
        Map<Node, List<Dependency>> incoming = dependencies.stream().collect(Collectors.groupingBy(Dependency::parent));
        Deque<Node> latestFinishedFirst = new ArrayDeque<>();
        Set<Node> seen = new HashSet<>();
        dependencies.forEach(
                dependency -> walk(dependency.child(), outgoing, Dependency::parent, seen, latestFinishedFirst::push));

        Map<Node, Node> component = new HashMap<>();
        seen.clear();
        latestFinishedFirst.forEach(
                start -> walk(start, incoming, Dependency::child, seen, node -> component.put(node, start)));
        return dependencies.stream()
                .filter(dependency -> component.get(dependency.child()) == component.get(dependency.parent()))
                .toList();
    }

    private static void walk(
            Node start,
            Map<Node, List<Dependency>> edges,
            Function<Dependency, Node> farEnd,
            Set<Node> seen,
            Consumer<Node> finished) {
        Deque<Visit> stack = new ArrayDeque<>();
        Consumer<Node> enter = node -> {
            if (seen.add(node)) {
                stack.push(new Visit(node, edges.getOrDefault(node, List.of()).iterator()));
            }
        };
        enter.accept(start);
        while (!stack.isEmpty()) {
            Visit visit = stack.element();
            if (visit.next().hasNext()) {
                enter.accept(farEnd.apply(visit.next().next()));
            } else {
                finished.accept(stack.pop().node());
            }
        }
    }
}
