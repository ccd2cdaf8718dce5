package dev.rowgraph.internal.write.resolve;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.ConflictException;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Intents.Replacement;
import dev.rowgraph.internal.write.Place;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.WholeRows;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the stored members that a replaced collection or to-one leaves out, and has them unlinked or deleted. */
final class Replacements {
    private final WriteContext context;
    private final KnownRows rows;
    private final ChangedColumns columns;
    private final ForeignKeys foreignKeys;
    private final LookUps lookUps;
    private final Removals removals;
    private final Map<Link, List<Replacement>> pending = new LinkedHashMap<>();

    /** A junction row whose pair is not listed any more. */
    private record LeftOut(Replacement replacement, Row pair) {}

    Replacements(
            WriteContext context,
            KnownRows rows,
            ChangedColumns columns,
            ForeignKeys foreignKeys,
            LookUps lookUps,
            Removals removals) {
        this.context = context;
        this.rows = rows;
        this.columns = columns;
        this.foreignKeys = foreignKeys;
        this.lookUps = lookUps;
        this.removals = removals;
    }

    void add(Replacement replacement) {
        pending.computeIfAbsent(replacement.link(), link -> new ArrayList<>()).add(replacement);
        if (replacement.link().toMany()) {
            rows.lock(replacement.holder());
        }
    }

    /** Carries out what has been added, once the rows that are listed have been looked up. */
    void resolve() {
        pending.forEach((link, all) -> {
            List<Replacement> ofStored = all.stream()
                    .map(each -> new Replacement(rows.canonical(each.holder()), link, each.delete()))
                    .filter(each -> rows.is(each.holder(), KnownRows.Status.STORED))
                    .toList();
            ofStored.forEach(this::check);
            // A listed member that has failed would pass for one that is left out.
            if (!ofStored.isEmpty() && !context.failures().any()) {
                replace(link, ofStored);
            }
        });
        pending.clear();
    }

    private void check(Replacement replacement) {
        Link link = replacement.link();
        if (!link.toMany()) {
            return;
        } else if (context.request().strict() && context.request().mode() != WriteRequest.Mode.SAVE) {
            context.failures()
                    .reject(
                            replacement.holder(),
                            link,
                            Violations.of(
                                    "misplaced",
                                    "belongs to a stored row, so it can be replaced only in a PUT or PATCH"));
        } else if (!link.targetModel().hasPrimaryKey()) {
            context.failures()
                    .reject(
                            replacement.holder(),
                            link,
                            Violations.of(
                                    "unlinkable",
                                    "cannot be replaced, because no primary key tells its members apart"));
        }
    }

    private void replace(Link link, List<Replacement> all) {
        Link direct = link.viaJunction() ? link.entry() : link;
        TypeModel type = direct.targetModel();
        boolean deletes = link.viaJunction() || all.stream().anyMatch(Replacement::delete);
        List<List<Row>> stored = context.finder()
                .limitedTo(context.view().maxRows())
                .related(
                        all.stream().map(each -> each.holder().entity()).toList(),
                        direct,
                        WholeRows.of(type),
                        purpose(type, deletes ? RowFinder.Purpose.DELETE : RowFinder.Purpose.UPDATE));
        InGraph members = new InGraph(type, link.viaJunction() ? link.pairFields() : type.key());
        if (link.toMany()) {
            requireStillMembers(direct.opposite(), all, stored, members);
        }
        List<LeftOut> pairs = new ArrayList<>();
        for (int i = 0; i < all.size(); i++) {
            Replacement replacement = all.get(i);
            for (Row old : stored.get(i)) {
                if (members.copiesOf(old).stream().anyMatch(row -> isAccountedFor(row, direct.opposite()))) {
                    continue;
                } else if (link.viaJunction()) {
                    pairs.add(new LeftOut(replacement, old));
                } else if (replacement.delete()) {
                    rows.delete(members.toWrite(old, replacement));
                } else {
                    removals.unlink(members.toWrite(old, replacement), link.opposite());
                }
            }
        }
        if (!pairs.isEmpty()) {
            removePairs(link, pairs, members);
        }
    }

    private static RowFinder.Purpose purpose(TypeModel type, RowFinder.Purpose wanted) {
        return type.isLockable() ? wanted : RowFinder.Purpose.READ;
    }

    /** Whether the write says itself what becomes of the row: it is listed, moved, unlinked or deleted. */
    private boolean isAccountedFor(GraphRow row, Link toOne) {
        return rows.is(row, KnownRows.Status.DELETED) || foreignKeys.winner(row, toOne) != null || moves(row, toOne);
    }

    private boolean moves(GraphRow row, Link toOne) {
        return toOne.sourceFields().stream().anyMatch(field -> columns.changes(row, field));
    }

    /** A member that was loaded long ago needs no write to be listed, but may have been moved or deleted since. */
    private void requireStillMembers(Link toOne, List<Replacement> all, List<List<Row>> stored, InGraph members) {
        Map<GraphRow, Set<Object>> byHolder = new HashMap<>();
        for (int i = 0; i < all.size(); i++) {
            byHolder.put(
                    all.get(i).holder(),
                    stored.get(i).stream().map(members::identity).collect(Collectors.toSet()));
        }
        members.byIdentity.forEach((identity, copies) -> copies.forEach(row -> {
            Reference reference = foreignKeys.winner(row, toOne);
            Set<Object> present = reference == null ? null : byHolder.get(foreignKeys.parent(reference));
            if (present != null
                    && !present.contains(identity)
                    && rows.is(row, KnownRows.Status.STORED)
                    && !moves(row, toOne)) {
                context.failures()
                        .fail(
                                row,
                                new ConflictException(
                                        "The row at " + row.place().pointer()
                                                + " has left its collection since it was read",
                                        null));
            }
        }));
    }

    /** A collection keeps its links to the rows that do not exist for the caller. A to-one has no room for them. */
    private void removePairs(Link link, List<LeftOut> leftOut, InGraph pairs) {
        TypeModel type = link.targetModel();
        boolean deletes = leftOut.stream().anyMatch(each -> each.replacement().delete());
        List<List<Row>> targets = !deletes && !(link.toMany() && context.view().confines(type))
                ? null
                : context.finder()
                        .related(
                                leftOut.stream().map(LeftOut::pair).toList(),
                                link.exit(),
                                WholeRows.of(type),
                                purpose(type, deletes ? RowFinder.Purpose.DELETE : RowFinder.Purpose.READ));
        InGraph members = new InGraph(type, type.key());
        for (int i = 0; i < leftOut.size(); i++) {
            Replacement replacement = leftOut.get(i).replacement();
            List<GraphRow> copies = pairs.copiesOf(leftOut.get(i).pair());
            if ((targets != null && targets.get(i).isEmpty())
                    || copies.stream().anyMatch(row -> rows.is(row, KnownRows.Status.DELETED))) {
                continue;
            }
            copies.add(removals.deletePair(link, leftOut.get(i).pair(), place(replacement)));
            if (targets != null && replacement.delete()) {
                targets.get(i).forEach(target -> rows.delete(members.toWrite(target, replacement)));
            }
        }
    }

    private static Place place(Replacement replacement) {
        return replacement.holder().place().then(replacement.link().name());
    }

    /** The stored rows of one type that the write holds. */
    private final class InGraph {
        private final List<Field> key;
        private final Map<Object, List<GraphRow>> byIdentity = new LinkedHashMap<>();

        InGraph(TypeModel type, List<Field> key) {
            this.key = key;
            for (GraphRow row :
                    rows.where(each -> each.type() == type && each.entity().exists())) {
                copiesOf(requireNonNullElse(lookUps.stored(row), row.entity())).add(row);
            }
        }

        Object identity(Row stored) {
            return Values.keyOf(stored.identifyingValues(key));
        }

        List<GraphRow> copiesOf(Row stored) {
            return byIdentity.computeIfAbsent(identity(stored), first -> new ArrayList<>(1));
        }

        /** The copy that is being written already, so that no row is written twice, or else a new one. */
        GraphRow toWrite(Row stored, Replacement replacement) {
            List<GraphRow> copies = copiesOf(stored);
            for (GraphRow row : copies) {
                if (rows.is(row, KnownRows.Status.DELETED) || columns.isUpdate(row)) {
                    return row;
                }
            }
            GraphRow found = lookUps.addFound(stored, place(replacement), replacement.link(), key, false);
            copies.add(found);
            return found;
        }
    }
}
