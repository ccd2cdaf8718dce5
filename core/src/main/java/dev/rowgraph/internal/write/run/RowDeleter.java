package dev.rowgraph.internal.write.run;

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
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.WriteAction;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Deletes rows by their keys, children first. */
final class RowDeleter {
    private final Session session;
    private final View callersView;
    private final StatementErrors errors;

    RowDeleter(Session session, View callersView, StatementErrors errors) {
        this.session = session;
        this.callersView = callersView;
        this.errors = errors;
    }

    void delete(List<WriteAction> deletes) {
        if (deletes.isEmpty()) {
            return;
        }
        Set<Dependency> dependencies = new LinkedHashSet<>(Dependency.before(deletes, deletes));
        dependencies.removeIf(
                dependency -> dependency.isOnItself() && dependency.clearable().isEmpty());
        List<List<WriteAction>> batches = Batches.of(deletes, dependencies);
        if (batches == null) {
            breakCycles(dependencies);
            batches = requireNonNull(Batches.of(deletes, dependencies));
        }
        for (int i = batches.size() - 1; i >= 0; i--) {
            batches.get(i).stream()
                    .collect(Collectors.groupingBy(WriteAction::key, LinkedHashMap::new, Collectors.toList()))
                    .forEach((key, alike) -> errors.translating(alike, () -> delete(key, alike)));
        }
    }

    /** What cannot be cleared is left for the database to accept or refuse. */
    private void breakCycles(Set<Dependency> dependencies) {
        Cycles.in(dependencies).stream()
                .filter(dependency -> !dependency.clearable().isEmpty())
                .collect(Collectors.groupingBy(each -> each.child().type(), LinkedHashMap::new, Collectors.toList()))
                .forEach((type, references) -> {
                    errors.translating(type, Action.UPDATE, () -> new RowUpdater(session, type).clear(references));
                    references.forEach(dependencies::remove);
                });
        Cycles.in(dependencies).forEach(dependencies::remove);
    }

    private void delete(List<Field> key, List<WriteAction> deletes) {
        TypeModel type = deletes.get(0).type();
        boolean everyMatch = deletes.stream().anyMatch(delete -> delete.row().everyMatch());
        // A key that is not unique may also be that of rows which do not exist for the caller.
        View view = everyMatch && !type.isUnique(key) ? callersView : View.UNRESTRICTED;
        List<@Nullable Object[]> all =
                deletes.stream().map(WriteAction::keyValues).toList();
        int most = session.dialect().keySets().maxKeys(all);
        for (long from = 0; from < all.size(); from += most) {
            List<@Nullable Object[]> some = all.subList((int) from, (int) Math.min(all.size(), from + most));
            Filter filter = Filter.matching(key, some);
            long deleted = session.update(BulkSql.delete(
                    Passes.forEngine(new Plan.Delete(Source.of(type, filter)), view), session.dialect()));
            if (deleted > some.size() && !everyMatch) {
                throw new ConflictException(
                        deleted + " rows of " + type + " have the keys of the " + some.size() + " to delete", null);
            }
            // The database's own cascade may have been first, which is as good.
            if (deleted < some.size()
                    && !new RowFinder(session, view)
                            .all(ReadPlan.flat(type, key, filter), RowFinder.Purpose.READ)
                            .isEmpty()) {
                throw new ValidationException(List.of(
                        Violations.of("skipped", "was not deleted: a trigger or rule of " + type + " kept it")));
            }
        }
    }
}
