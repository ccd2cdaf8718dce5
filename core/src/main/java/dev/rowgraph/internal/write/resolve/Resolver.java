package dev.rowgraph.internal.write.resolve;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.GraphWalk;
import dev.rowgraph.internal.write.Intents;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.WriteAction.Kind;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.internal.write.resolve.KnownRows.Status;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Turns intents into actions. It reads and locks stored rows, and writes nothing. */
public final class Resolver {
    private final WriteContext context;
    private final GraphWalk walk;
    private final KnownRows rows;
    private final ChangedColumns columns;
    private final ForeignKeys foreignKeys;
    private final LookUps lookUps;
    private final Unifier unifier;
    private final Removals removals;
    private final Replacements replacements;

    public Resolver(WriteContext context, GraphWalk walk) {
        this.context = context;
        this.walk = walk;
        rows = new KnownRows(walk.rows(), context.failures());
        columns = new ChangedColumns(rows);
        foreignKeys = new ForeignKeys(context.request(), rows, columns, context.failures());
        lookUps = new LookUps(context, rows, columns, foreignKeys);
        unifier = new Unifier(rows, columns, foreignKeys, lookUps, context.failures());
        removals = new Removals(context, rows, columns, foreignKeys, lookUps);
        replacements = new Replacements(context, rows, columns, foreignKeys, lookUps, removals);
    }

    /** The actions for these intents and all earlier ones. */
    public List<WriteAction> resolve(Intents intents) {
        take(intents);
        unifier.mergeUnstored(removals.doomed());
        // A look-up may complete a key or give a parent's value, so this repeats until nothing is left to ask.
        do {
            do {
                foreignKeys.spread();
            } while (unifier.mergeUnstored(removals.doomed()));
            lookUps.decideWithoutAsking();
            foreignKeys.rejectValuesForNewParents();
        } while (lookUps.run());
        lookUps.decideTheRest();
        lookUps.checkLateParents();
        if (unifier.mergeStored()) {
            foreignKeys.spread();
        }
        removals.resolve();
        replacements.resolve();
        return actions();
    }

    /**
     * The actions after listeners have had these rows, whose relations they may have changed too.
     *
     * @param edits for each row, the columns of a stored one that they have changed
     */
    public List<WriteAction> resolveAgain(Map<GraphRow, List<Field>> edits) {
        edits.forEach((row, fields) -> {
            fields.forEach(field -> columns.impose(row, field));
            foreignKeys.dropOutdated(row);
        });
        return resolve(walk.again(edits.keySet().stream()
                .filter(row -> !rows.is(row, Status.DELETED))
                .toList()));
    }

    /** The actions after new rows have been given values that their children may be waiting for. */
    public List<WriteAction> spreadKeys(List<WriteAction> actions) {
        if (actions.stream().allMatch(action -> action.awaited().isEmpty())) {
            return actions;
        }
        foreignKeys.spread();
        return actions();
    }

    /** Reports the references that contradict each other or cannot be set, once nothing will change them any more. */
    public void checkReferences() {
        foreignKeys.check();
    }

    public WriteBack writeBack(Changes changes) {
        return new WriteBack(context, rows, lookUps, foreignKeys.departures(), changes);
    }

    private void take(Intents intents) {
        Mode mode = context.request().mode();
        intents.saved().forEach(row -> rows.save(row, row.isRoot() || mode == Mode.SAVE));
        intents.references().forEach(foreignKeys::add);
        intents.pairs().forEach(foreignKeys::add);
        intents.removals().forEach(removals::add);
        intents.replacements().forEach(replacements::add);
        foreignKeys.departures().addAll(intents.departures());
        for (GraphRow row : intents.met()) {
            Row entity = row.entity();
            if (mode == Mode.DELETE && row.isRoot()) {
                rows.remove(row);
            }
            if (entity.exists()) {
                continue;
            } else if (mode == Mode.UPDATE || (rows.isRemoved(row) && !rows.isSaved(row))) {
                // It must be stored, even if it was built as new.
                entity.state(Slots.State.UNKNOWN);
            }
            // A preset may be a part of the key by which the row is found.
            context.view().rules(row.type()).presets().forEach((field, value) -> {
                if (row.key().contains(field) && !entity.has(field)) {
                    entity.change(field, value);
                }
            });
        }
    }

    private List<WriteAction> actions() {
        List<WriteAction> actions = new ArrayList<>();
        for (GraphRow row : rows.where(each -> true)) {
            boolean pair = row.everyMatch() && requireNonNull(row.via()).viaJunction();
            if (rows.is(row, Status.NEW)) {
                actions.add(action(pair ? Kind.LINK : Kind.INSERT, row, List.of()));
            } else if (rows.is(row, Status.DELETED)) {
                actions.add(action(pair ? Kind.UNLINK : Kind.DELETE, row, List.of()));
            } else if (columns.isUpdate(row)
                    || (context.listenedTo().test(row.type()) && columns.hasTransientChange(row))) {
                actions.add(action(Kind.UPDATE, row, columns.of(row)));
            }
        }
        return List.copyOf(actions);
    }

    private WriteAction action(Kind kind, GraphRow row, List<Field> changed) {
        List<Reference> parents = foreignKeys.winners(row);
        Map<Field, Reference> awaited = columns.awaited(row);
        if (rows.hasCopies()) {
            parents = parents.stream().map(this::canonical).toList();
            awaited = awaited.entrySet().stream()
                    .collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, entry -> canonical(entry.getValue())));
        }
        return new WriteAction(
                kind,
                row,
                lookUps.stored(row),
                lookUps.key(row),
                changed,
                Set.copyOf(columns.defaults(row)),
                List.copyOf(parents),
                awaited,
                lookUps.wasAsked(row));
    }

    private Reference canonical(Reference reference) {
        return new Reference(
                rows.canonical(reference.child()),
                reference.link(),
                foreignKeys.parent(reference),
                reference.membership());
    }
}
