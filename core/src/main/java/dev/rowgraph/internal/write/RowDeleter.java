package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ConflictException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.pass.Passes;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.render.BulkSql;
import dev.rowgraph.internal.type.Flaw;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Deletes rows by their keys, children first. */
final class RowDeleter {
    private final Session session;
    private final WriteGraph graph;
    private final WriteRunner.Step step;

    RowDeleter(Session session, WriteGraph graph, WriteRunner.Step step) {
        this.session = session;
        this.graph = graph;
        this.step = step;
    }

    void delete(List<Node> nodes) {
        Set<Dependency> dependencies =
                new LinkedHashSet<>(Dependency.between(nodes, nodes, node -> requireNonNull(node.current), false));
        dependencies.removeIf(dependency -> dependency.child() == dependency.parent()
                && dependency.clearable().isEmpty());
        List<List<Node>> batches = Batches.of(nodes, dependencies);
        if (batches == null) {
            // What cannot be cleared is left for the database to accept or refuse.
            Map<TypeModel, List<Dependency>> clearable = Cycles.in(dependencies).stream()
                    .filter(dependency -> !dependency.clearable().isEmpty())
                    .collect(Collectors.groupingBy(
                            dependency -> dependency.child().type(), LinkedHashMap::new, Collectors.toList()));
            clearable.forEach((type, references) -> {
                step.run(type, Action.UPDATE, () -> new RowUpdater(session, type).clear(references));
                references.forEach(dependencies::remove);
            });
            Cycles.in(dependencies).forEach(dependencies::remove);
            batches = requireNonNull(Batches.of(nodes, dependencies));
        }
        for (int i = batches.size() - 1; i >= 0; i--) {
            TypeModel type = batches.get(i).get(0).type();
            batches.get(i).stream()
                    .collect(Collectors.groupingBy(node -> node.identity, LinkedHashMap::new, Collectors.toList()))
                    .forEach((identity, alike) -> step.run(type, Action.DELETE, () -> delete(type, identity, alike)));
        }
    }

    private void delete(TypeModel type, List<Field> identity, List<Node> nodes) {
        boolean everyCopy = nodes.stream().anyMatch(node -> node.everyCopy);
        int most = session.dialect()
                .keySets()
                .maxKeys(nodes.stream().map(Node::identityValues).toList());
        for (int from = 0; from < nodes.size(); from += most) {
            List<Node> some = nodes.subList(from, (int) Math.min(nodes.size(), (long) from + most));
            Filter filter = Filter.matching(
                    identity, some.stream().map(Node::identityValues).toList());
            // A key that is not unique may also be that of rows which do not exist for the caller.
            View view = everyCopy && !type.isUnique(identity) ? graph.view : View.UNRESTRICTED;
            long deleted = session.update(BulkSql.delete(
                    Passes.forEngine(new Plan.Delete(Source.of(type, filter)), view), session.dialect()));
            if (deleted > some.size() && !everyCopy) {
                throw new ConflictException(
                        deleted + " rows of " + type + " have the keys of the " + some.size() + " to delete", null);
            }
            // The database's own cascade may have been first, which is as good.
            if (deleted < some.size()
                    && !new RowFinder(session, view)
                            .all(ReadPlan.flat(type, identity, filter), RowFinder.Purpose.READ)
                            .isEmpty()) {
                throw new ValidationException(
                        List.of(Flaw.of("skipped", "was not deleted: a trigger or rule of " + type + " kept it")
                                .on(null)));
            }
        }
    }
}
