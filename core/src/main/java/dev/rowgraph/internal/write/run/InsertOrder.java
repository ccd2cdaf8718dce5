package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.run.AwaitedKeys.KeySource;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The batches of a write's inserts, and the way around each cycle.
 *
 * @param withheld for each row, the columns that its insert leaves null and an update sets afterwards
 * @param prefetched for each column, the rows whose value must be fetched before anything is inserted
 * @param deferred the foreign keys that must be checked only after all the inserts
 */
record InsertOrder(
        List<List<WriteAction>> batches,
        Map<WriteAction, Set<Field>> withheld,
        Map<Field, Set<GraphRow>> prefetched,
        Set<Link> deferred) {
    static InsertOrder of(List<WriteAction> inserts, AwaitedKeys keys, View view) {
        InsertOrder order =
                new InsertOrder(new ArrayList<>(), new LinkedHashMap<>(), new LinkedHashMap<>(), new LinkedHashSet<>());
        if (inserts.isEmpty()) {
            return order;
        }
        // A row may refer to itself in its own insert, if it knows its key.
        Collection<Dependency> dependencies = Dependency.after(inserts, inserts).stream()
                .filter(dependency ->
                        !dependency.isOnItself() || !dependency.awaited().isEmpty())
                .toList();
        List<List<WriteAction>> batches = Batches.of(inserts, dependencies);
        if (batches == null) {
            dependencies = new LinkedHashSet<>(dependencies);
            Cycles.in(dependencies).stream().filter(order::withhold).forEach(dependencies::remove);
            Cycles.in(dependencies).stream()
                    .filter(each -> order.defer(each, keys))
                    .forEach(dependencies::remove);
            batches = Batches.of(inserts, dependencies);
        }
        if (batches == null) {
            throw unstorable(Cycles.in(dependencies), view);
        }
        order.batches.addAll(batches);
        return order;
    }

    private static ValidationException unstorable(List<Dependency> cycle, View view) {
        String links = cycle.stream()
                .map(Dependency::link)
                .distinct()
                .filter(view::sees)
                .map(Link::toString)
                .collect(joining(", "));
        Violation violation = Violations.of(
                "cycle",
                "is part of a cycle that cannot be stored, because none of its references may be null or be checked later: "
                        + links,
                links);
        return new ValidationException(List.of(cycle.get(0).child().row().locate(violation)));
    }

    Set<Field> withheldBy(WriteAction insert) {
        return withheld.getOrDefault(insert, Set.of());
    }

    /** Leaves the reference null until all rows are in, if it can be null and the row can be found again. */
    private boolean withhold(Dependency dependency) {
        List<Field> clearable = dependency.clearable();
        if (clearable.isEmpty()
                || !clearable.containsAll(dependency.awaited())
                || dependency.child().type().uniqueKeys().isEmpty()) {
            return false;
        }
        withheld.computeIfAbsent(dependency.child(), first -> new LinkedHashSet<>())
                .addAll(clearable);
        return true;
    }

    /** Has the reference checked later, if the database can do that and the keys can be fetched first. */
    private boolean defer(Dependency dependency, AwaitedKeys keys) {
        ForeignKey constraint =
                dependency.isOnItself() ? null : dependency.link().constraint();
        if (constraint != null && constraint.deferral() == ForeignKey.Deferral.NEVER) {
            return false;
        }
        List<KeySource> sources = new ArrayList<>();
        for (Field column : dependency.awaited()) {
            KeySource source =
                    keys.sourceOf(requireNonNull(dependency.child().awaited().get(column)), column);
            if (source == null || !GeneratedValues.canFetch(source.field())) {
                return false;
            }
            sources.add(source);
        }
        sources.forEach(source -> prefetched
                .computeIfAbsent(source.field(), first -> new LinkedHashSet<>())
                .add(source.row()));
        if (constraint != null && constraint.deferral() == ForeignKey.Deferral.ON_REQUEST) {
            deferred.add(dependency.link());
        }
        return true;
    }
}
