package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Finds the foreign key that a write breaks, on a database whose error does not name it. Elsewhere it does nothing. */
public final class BrokenKeys {
    private final Session session;
    private final RowFinder finder;

    public BrokenKeys(Session session) {
        this.session = session;
        finder = new RowFinder(session, View.UNRESTRICTED);
    }

    /** The failure of a statement for this batch, with its relation if that can be found. */
    DataAccessException name(DataAccessException failure, List<WriteAction> batch) {
        TypeModel type = batch.get(0).type();
        List<Row> written = batch.stream()
                .filter(action -> !action.deletes())
                .map(WriteAction::after)
                .toList();
        List<@Nullable Object[]> former =
                storedRows(batch).stream().map(row -> row.key().tuple()).toList();
        Predicate<Field> changed = field -> batch.stream()
                .anyMatch(action -> !action.updates() || action.columns().contains(field));
        return name(failure, type, written, changed, Filter.matching(type.key(), former));
    }

    private static List<Row> storedRows(List<WriteAction> actions) {
        return actions.stream()
                .map(WriteAction::before)
                .filter(Objects::nonNull)
                .toList();
    }

    /**
     * The failure of a statement, which the database has undone, with its relation if that can be found.
     *
     * @param written the values that it gave
     * @param changed the fields that it set, or all where it deleted
     * @param former the rows that it changed or deleted
     */
    public DataAccessException name(
            DataAccessException failure, TypeModel type, List<Row> written, Predicate<Field> changed, Filter former) {
        boolean foreignKey =
                failure instanceof MissingReferenceException || failure instanceof StillReferencedException;
        if (!foreignKey || session.dialect().errors().namesForeignKeys()) {
            return failure;
        }
        // A row may refer to another of the same statement, so the type's keys to itself come last.
        for (Link link : candidates(type.owningLinks(), changed)) {
            List<@Nullable Object[]> keys = keys(written, link);
            ReadPlan targets = ReadPlan.flat(link.targetModel(), link.targetFields(), Filter.all());
            if (finder.byValues(targets, link.targetFields(), keys, RowFinder.Purpose.READ).stream()
                    .anyMatch(List::isEmpty)) {
                return Errors.missingReference(link, failure.getCause());
            }
        }
        for (Link inverse : candidates(type.inverseLinks(), changed)) {
            String rule = requireNonNull(inverse.opposite().constraint()).deleteRule();
            boolean obstructs = !written.isEmpty() || rule.equals("no action") || rule.equals("restrict");
            if (obstructs && exists(inverse, former.and(Filter.exists(inverse, Filter.all())))) {
                return Errors.stillReferenced(inverse.opposite(), failure.getCause());
            }
        }
        return failure;
    }

    private static List<Link> candidates(List<Link> links, Predicate<Field> changed) {
        return links.stream()
                .filter(link -> (link.owning() ? link : link.opposite()).constraint() != null)
                .filter(link -> link.sourceFields().stream().anyMatch(changed))
                .sorted(Comparator.comparing(link -> link.owner() == link.targetModel()))
                .toList();
    }

    /** Whether the commit that follows this write could fail for a key of this type, without naming it. */
    public boolean checksAhead(TypeModel type) {
        return !session.dialect().errors().namesForeignKeys()
                && Stream.concat(
                                type.owningLinks().stream(),
                                type.inverseLinks().stream().map(Link::opposite))
                        .anyMatch(BrokenKeys::isDeferred);
    }

    private static boolean isDeferred(Link owning) {
        return owning.constraint() != null && owning.constraint().deferral() == ForeignKey.Deferral.ALWAYS;
    }

    /** Fails as the commit would, after these actions have been written: now, or at the end of a caller's transaction. */
    void checkDeferred(List<WriteAction> written) {
        if (session.dialect().errors().namesForeignKeys()) {
            return;
        }
        List<Runnable> checks = new ArrayList<>();
        WriteAction.byType(written, action -> checksAhead(action.type()))
                .forEach((type, actions) -> addChecks(type, actions, checks));
        if (session.commitsAfterwards()) {
            checks.forEach(Runnable::run);
        } else if (!checks.isEmpty() && TransactionSynchronizationManager.isSynchronizationActive()) {
            TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                @Override
                public void beforeCommit(boolean readOnly) {
                    checks.forEach(Runnable::run);
                }
            });
        }
    }

    private void addChecks(TypeModel type, List<WriteAction> actions, List<Runnable> checks) {
        for (Link link : type.owningLinks()) {
            List<Row> referring = actions.stream()
                    .filter(action -> action.setsAnyOf(link.sourceFields()))
                    .map(WriteAction::after)
                    .toList();
            checks.add(check(link, keys(referring, link), () -> Errors.missingReference(link, null)));
        }
        List<Row> former = storedRows(actions);
        for (Link inverse : type.inverseLinks()) {
            Link link = inverse.opposite();
            checks.add(check(link, keys(former, inverse), () -> Errors.stillReferenced(link, null)));
        }
    }

    private Runnable check(Link owning, List<@Nullable Object[]> keys, Supplier<DataAccessException> failure) {
        return () -> {
            if (dangles(owning, keys)) {
                throw failure.get();
            }
        };
    }

    private boolean dangles(Link owning, List<@Nullable Object[]> keys) {
        return isDeferred(owning)
                && !keys.isEmpty()
                && exists(
                        owning,
                        Filter.matching(owning.sourceFields(), keys)
                                .and(new Filter.Not(Filter.exists(owning, Filter.all()))));
    }

    private boolean exists(Link from, Filter filter) {
        return !finder.all(ReadPlan.flat(from.owner(), from.sourceFields(), filter), RowFinder.Purpose.READ)
                .isEmpty();
    }

    private static List<@Nullable Object[]> keys(List<Row> rows, Link link) {
        return rows.stream()
                .map(row -> row.values(link.sourceFields()))
                .filter(Objects::nonNull)
                .toList();
    }
}
