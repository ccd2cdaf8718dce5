package dev.rowgraph.internal.write.resolve;

import dev.rowgraph.internal.entity.AfterWrite;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.write.Changes;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Intents.Departure;
import dev.rowgraph.internal.write.RowTable;
import dev.rowgraph.internal.write.WholeRows;
import dev.rowgraph.internal.write.WriteAction;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.internal.write.resolve.KnownRows.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Makes the entities say what a write has stored. */
public final class WriteBack {
    private final WriteContext context;
    private final KnownRows rows;
    private final LookUps lookUps;
    private final Set<Departure> departures;
    private final Changes changes;
    private final RowTable<List<Field>> updated = new RowTable<>();
    private final BitSet inserted = new BitSet();

    WriteBack(WriteContext context, KnownRows rows, LookUps lookUps, Set<Departure> departures, Changes changes) {
        this.context = context;
        this.rows = rows;
        this.lookUps = lookUps;
        this.departures = departures;
        this.changes = changes;
        for (WriteAction action : changes.actions()) {
            inserted.set(action.row().index(), action.inserts());
            if (action.updates()) {
                updated.put(action.row(), action.columnsAndVersion());
            }
        }
    }

    private List<Field> updated(GraphRow row) {
        return updated.getOrDefault(row, List.of());
    }

    private boolean isInserted(GraphRow row) {
        return inserted.get(row.index());
    }

    /**
     * Reads what the statements did not give back.
     *
     * @return the written rows that were not found among those that exist for the caller
     */
    public List<GraphRow> reread() {
        List<GraphRow> lost = new ArrayList<>(0);
        if (changes.actions().isEmpty()) {
            return lost;
        }
        boolean triggered = changes.actions().stream()
                .anyMatch(action -> !action.deletes() && action.type().table().reactsToInserts());
        Set<GraphRow> completed =
                changes.completed().stream().map(WriteAction::row).collect(Collectors.toSet());
        rows.where(row -> !rows.is(row, Status.DELETED) && !row.type().isInsertOnly()).stream()
                .collect(Collectors.groupingBy(GraphRow::type, LinkedHashMap::new, Collectors.toList()))
                .forEach((type, all) -> {
                    boolean hasExpressions =
                            type.fields().stream().anyMatch(field -> field.isSelectable() && !field.isStored());
                    boolean whole = triggered || type.eagerFields().stream().anyMatch(field -> !field.isStored());
                    boolean confined = context.view().confines(type);
                    List<GraphRow> toRead = new ArrayList<>();
                    List<GraphRow> toRefresh = new ArrayList<>();
                    for (GraphRow row : all) {
                        // Without a key, a row cannot be found again for certain, so its expressions count as not
                        // loaded.
                        if (hasExpressions
                                && (isInserted(row)
                                        || (!type.hasPrimaryKey()
                                                && row.entity().mutable()))) {
                            AfterWrite.loadedExpressions(row.entity()).forEach(row.entity()::clear);
                        }
                        if (isInserted(row)
                                ? whole || confined || completed.contains(row)
                                : !updated(row).isEmpty()
                                        || (whole && rows.isSaved(row) && lookUps.stored(row) != null)) {
                            toRead.add(row);
                        } else if (hasExpressions
                                && !isInserted(row)
                                && rows.graph().isCallers(row)) {
                            toRefresh.add(row);
                        }
                    }
                    if (!toRead.isEmpty() && (type.hasPrimaryKey() || confined)) {
                        reread(type, toRead, lost);
                    }
                    refreshExpressions(type, toRefresh);
                });
        return lost;
    }

    private void reread(TypeModel type, List<GraphRow> all, List<GraphRow> lost) {
        List<Field> key = type.key().stream()
                .filter(field -> all.stream().allMatch(row -> row.entity().has(field)))
                .toList();
        List<List<Row>> found = context.finder()
                .byValues(
                        WholeRows.of(
                                type,
                                field -> field.isComputed()
                                        && all.stream()
                                                .anyMatch(row -> row.entity().has(field))),
                        key,
                        all.stream()
                                .map(row -> key.stream()
                                        .map(field -> asWritten(row, field))
                                        .toArray())
                                .toList(),
                        RowFinder.Purpose.READ);
        for (int i = 0; i < all.size(); i++) {
            GraphRow row = all.get(i);
            if (!found.get(i).isEmpty()) {
                take(row, found.get(i).get(0));
            } else if (isInserted(row) || !updated(row).isEmpty()) {
                lost.add(row);
            }
        }
    }

    private @Nullable Object asWritten(GraphRow row, Field field) {
        return isInserted(row) || updated(row).contains(field)
                ? row.entity().value(field)
                : row.entity().originalValue(field);
    }

    /** An expression may count or sum the rows that were written. The row's columns stay as read, to guard its next update. */
    private void refreshExpressions(TypeModel type, List<GraphRow> all) {
        List<Field> fields = all.stream()
                .flatMap(row -> AfterWrite.loadedExpressions(row.entity()).stream())
                .distinct()
                .toList();
        if (fields.isEmpty() || !type.hasPrimaryKey()) {
            return;
        }
        List<List<Row>> found = context.finder()
                .byValues(
                        ReadPlan.flat(type, fields, Filter.all()),
                        type.key(),
                        all.stream()
                                .map(row -> row.entity().identifyingValues(type.key()))
                                .toList(),
                        RowFinder.Purpose.READ);
        for (int i = 0; i < all.size(); i++) {
            Row entity = all.get(i).entity();
            for (Row stored : found.get(i)) {
                AfterWrite.loadedExpressions(entity).forEach(field -> entity.put(field, stored.value(field)));
            }
        }
    }

    /** A change that this write has left for a later one stays as it is. */
    private void take(GraphRow row, Row stored) {
        List<Field> written = updated(rows.canonical(row));
        for (Field field : row.type().fields()) {
            if (stored.has(field)
                    && field.isSelectable()
                    && (isSaved(row) || written.contains(field) || !row.entity().awaitsWrite(field))) {
                AfterWrite.take(row.entity(), field, stored.value(field));
            }
        }
    }

    private boolean isSaved(GraphRow row) {
        return isInserted(row) || rows.merges(row) || rows.isSaved(row);
    }

    /** Takes the entities' changes as stored. */
    public void settle() {
        rows.graph().all().forEach(this::settleColumns);
        rows.graph().all().forEach(this::settleRelations);
    }

    private void settleColumns(GraphRow row) {
        GraphRow canonical = rows.canonical(row);
        Row entity = row.entity();
        if (rows.is(canonical, Status.DELETED)) {
            entity.state(Slots.State.UNKNOWN);
            return;
        } else if (!row.equals(canonical)) {
            take(row, canonical.entity());
        }
        entity.state(Slots.State.STORED);
        updated(canonical).forEach(entity::settle);
        if (isInserted(canonical) && entity.holdsOriginals()) {
            row.type().fields().forEach(entity::settle);
        } else if (isSaved(row)) {
            AfterWrite.dropUnwritten(entity);
        }
    }

    private void settleRelations(GraphRow row) {
        GraphRow canonical = rows.canonical(row);
        Row entity = row.entity();
        for (Link link : rows.is(canonical, Status.DELETED)
                ? List.<Link>of()
                : row.type().links()) {
            if (entity.has(link)
                    && (isSaved(row)
                            ? link.owning() || context.request().mode() != Mode.UPDATE
                            : link.owning() && !Collections.disjoint(link.sourceFields(), updated(canonical)))) {
                AfterWrite.settle(entity, link, isInserted(canonical), member -> stays(entity, link, member));
            }
        }
    }

    private boolean stays(Row holder, Link link, Row member) {
        GraphRow reached = rows.graph().find(member);
        GraphRow row = reached == null ? null : rows.canonical(reached);
        return (row == null
                        || (!rows.is(row, Status.DELETED)
                                && !AfterWrite.hasMoved(holder, link, row.entity(), updated(row))))
                && (departures.isEmpty() || !departures.contains(new Departure(holder, link, member)));
    }
}
