package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.write.Node.Edge;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The order of the inserts, and the way around each cycle.
 *
 * @param prefetched for each field, the rows whose value must be fetched before anything is inserted
 * @param deferred the foreign keys that must be checked only after all the inserts
 */
record InsertPlan(List<List<Node>> batches, Map<Field, Set<Node>> prefetched, Set<Link> deferred) {
    private record Source(Node node, Field field) {}

    static InsertPlan of(WriteGraph graph, List<Node> nodes) {
        Set<Dependency> dependencies = new LinkedHashSet<>(Dependency.between(nodes, nodes, node -> node.row, true));
        // A row may refer to itself in its own insert, if it knows its key.
        dependencies.removeIf(dependency ->
                dependency.child() == dependency.parent() && waiting(dependency).isEmpty());
        Map<Field, Set<Node>> prefetched = new LinkedHashMap<>();
        Set<Link> deferred = new LinkedHashSet<>();
        List<List<Node>> batches = Batches.of(nodes, dependencies);
        if (batches == null) {
            Cycles.in(dependencies).stream().filter(InsertPlan::withhold).forEach(dependencies::remove);
            Cycles.in(dependencies).stream()
                    .filter(dependency -> defer(dependency, prefetched, deferred))
                    .forEach(dependencies::remove);
            batches = Batches.of(nodes, dependencies);
        }
        if (batches == null) {
            List<Dependency> cycle = Cycles.in(dependencies);
            String links = cycle.stream()
                    .map(Dependency::link)
                    .distinct()
                    .filter(graph.view::sees)
                    .map(Link::toString)
                    .collect(joining(", "));
            graph.reject(
                    cycle.get(0).child(),
                    null,
                    Flaw.of(
                            "cycle",
                            "is part of a cycle that cannot be stored, because none of its references may be null or be checked later: "
                                    + links,
                            links));
            graph.throwIfFailed();
        }
        return new InsertPlan(requireNonNull(batches), prefetched, deferred);
    }

    private static List<Field> waiting(Dependency dependency) {
        return dependency.link().sourceFields().stream()
                .filter(dependency.child().pending::containsKey)
                .toList();
    }

    /** Leaves the reference null until all rows are in, if it can be null and the row can be found again. */
    private static boolean withhold(Dependency dependency) {
        Node child = dependency.child();
        List<Field> clearable = dependency.clearable();
        if (clearable.isEmpty()
                || !clearable.containsAll(waiting(dependency))
                || child.type().uniqueKeys().isEmpty()) {
            return false;
        }
        child.withheld = new LinkedHashSet<>(child.withheld);
        child.withheld.addAll(clearable);
        return true;
    }

    private static boolean defer(Dependency dependency, Map<Field, Set<Node>> prefetched, Set<Link> deferred) {
        ForeignKey constraint = dependency.link().constraint();
        boolean checkedAtOnce = constraint != null && dependency.child() != dependency.parent();
        if (checkedAtOnce && requireNonNull(constraint).deferral() == ForeignKey.Deferral.NEVER) {
            return false;
        }
        List<Source> sources = waiting(dependency).stream()
                .map(field -> source(dependency.child(), field))
                .toList();
        if (!sources.stream()
                .allMatch(source ->
                        !source.node().pending.containsKey(source.field()) && FreshValues.canFetch(source.field()))) {
            return false;
        }
        sources.forEach(source -> prefetched
                .computeIfAbsent(source.field(), field -> new LinkedHashSet<>())
                .add(source.node()));
        if (checkedAtOnce && requireNonNull(constraint).deferral() == ForeignKey.Deferral.ON_REQUEST) {
            deferred.add(dependency.link());
        }
        return true;
    }

    /** Where an awaited value is made, or where the wait turns out to be circular. */
    private static Source source(Node node, Field field) {
        Set<Source> seen = new HashSet<>();
        Source source = new Source(node, field);
        for (Edge edge = node.pending.get(field);
                edge != null && seen.add(source);
                edge = source.node().pending.get(source.field())) {
            source = new Source(edge.parent(), KeyFlow.referenced(edge, source.field()));
        }
        return source;
    }
}
