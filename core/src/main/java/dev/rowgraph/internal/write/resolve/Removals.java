package dev.rowgraph.internal.write.resolve;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Intents.Removal;
import dev.rowgraph.internal.write.Place;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.WholeRows;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.internal.write.resolve.KnownRows.Status;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Decides which rows are unlinked or deleted: members that are taken out, and what a cascade reaches. */
final class Removals {
    private final WriteContext context;
    private final RowFinder finder;
    private final KnownRows rows;
    private final ChangedColumns columns;
    private final ForeignKeys foreignKeys;
    private final LookUps lookUps;
    private final Map<Link, List<Removal>> removals = new LinkedHashMap<>();

    private final Set<GraphRow> doomed = new HashSet<>();

    Removals(WriteContext context, KnownRows rows, ChangedColumns columns, ForeignKeys foreignKeys, LookUps lookUps) {
        this.context = context;
        finder = context.finder();
        this.rows = rows;
        this.columns = columns;
        this.foreignKeys = foreignKeys;
        this.lookUps = lookUps;
    }

    void add(Removal removal) {
        removals.computeIfAbsent(removal.link(), link -> new ArrayList<>()).add(removal);
        rows.remove(removal.member());
        if (removal.delete()) {
            doomed.add(rows.canonical(removal.member()));
        }
        if (!removal.link().viaJunction()
                && removal.member().via() == removal.link()
                && !removal.member().entity().exists()) {
            completeKey(removal);
        }
    }

    /** The members that are to be deleted. */
    Set<GraphRow> doomed() {
        return doomed;
    }

    /** A member may leave out the part of its key that its holder gives. */
    private void completeKey(Removal removal) {
        GraphRow member = removal.member();
        Reference membership = new Reference(member, removal.link().opposite(), removal.holder(), true);
        for (Field field : membership.link().sourceFields()) {
            Field referenced = membership.referenced(field);
            Object value = removal.holder().entity().value(referenced);
            if (member.entity().has(field) || !member.key().contains(field)) {
                continue;
            } else if (value != null) {
                member.entity().change(field, field.adopt(referenced, value));
            } else if (removal.delete()) {
                // The holder's own key is not complete yet.
                foreignKeys.add(membership);
            }
        }
    }

    /** Carries out what has been added, once its rows have been looked up. */
    void resolve() {
        removals.forEach(this::remove);
        removals.clear();
        if (context.request().mode() == Mode.DELETE && !context.failures().any()) {
            List<GraphRow> roots = rows.where(row -> row.isRoot() && rows.is(row, Status.STORED));
            roots.forEach(rows::delete);
            if (!context.request().cascade().isEmpty()) {
                cascade(roots);
            }
        }
    }

    private void remove(Link link, List<Removal> all) {
        List<Removal> found = all.stream()
                .map(each ->
                        new Removal(rows.canonical(each.holder()), link, rows.canonical(each.member()), each.delete()))
                .filter(each -> lookUps.stored(each.member()) != null
                        && !rows.is(each.member(), Status.FAILED)
                        && !rows.is(each.holder(), Status.FAILED))
                .toList();
        List<List<Row>> pairs = link.viaJunction() ? pairRows(link, found) : List.of();
        for (int i = 0; i < found.size(); i++) {
            Removal removal = found.get(i);
            GraphRow member = removal.member();
            if (link.viaJunction() ? pairs.get(i).isEmpty() : !isMember(removal.holder(), link, member)) {
                context.failures()
                        .fail(
                                member,
                                new MissingReferenceException(
                                        "The row to take out of "
                                                + member.place().pointer() + " is not a member of " + link,
                                        link.handle(),
                                        null));
                continue;
            } else if (link.viaJunction()) {
                deletePair(link, pairs.get(i).get(0), member.place());
            } else if (!removal.delete()) {
                unlink(member, link.opposite());
            }
            if (removal.delete()) {
                rows.delete(member);
            }
        }
    }

    private List<List<Row>> pairRows(Link link, List<Removal> found) {
        TypeModel junction = link.entry().targetModel();
        List<@Nullable Object[]> pairs = new ArrayList<>();
        for (Removal removal : found) {
            Row pair = new Row(junction);
            References.set(pair, link.entry().opposite(), removal.holder().entity());
            References.set(pair, link.exit(), lookUps.stored(removal.member()));
            pairs.add(pair.identifyingValues(link.pairFields()));
        }
        return finder.byValues(WholeRows.of(junction), link.pairFields(), pairs, RowFinder.Purpose.DELETE);
    }

    private boolean isMember(GraphRow holder, Link link, GraphRow member) {
        Row stored = requireNonNull(lookUps.stored(member));
        if (rows.is(holder, Status.NEW) || stored.values(link.targetFields()) == null) {
            return false;
        }
        boolean equalInJava = IntStream.range(0, link.sourceFields().size())
                .allMatch(i -> Values.same(
                        holder.entity().originalValue(link.sourceFields().get(i)),
                        stored.value(link.targetFields().get(i))));
        // The database may find keys equal that Java does not.
        return equalInJava
                || finder
                        .related(List.of(stored), link.opposite(), WholeRows.of(link.owner()), RowFinder.Purpose.READ)
                        .get(0)
                        .stream()
                        .anyMatch(parent -> parent.hasSameKey(holder.entity(), link.sourceFields()));
    }

    /** A member that moves to another parent needs no unlink. */
    void unlink(GraphRow member, Link toOne) {
        if (foreignKeys.winner(member, toOne) != null) {
            return;
        }
        Row entity = member.entity();
        Map<Field, @Nullable Object> kept = new HashMap<>();
        // A preset column, such as a tenant, stays. Null in the others is enough to end the reference.
        toOne.sourceFields().stream()
                .filter(context.view().rules(member.type()).presets()::containsKey)
                .forEach(field -> kept.put(field, entity.value(field)));
        References.set(entity, toOne, null);
        if (kept.size() < toOne.sourceFields().size()) {
            kept.forEach(entity::change);
        }
        List<Field> cleared = toOne.sourceFields().stream()
                .filter(field -> member.entity().value(field) == null)
                .toList();
        cleared.forEach(field -> columns.impose(member, field));
        if (cleared.isEmpty()) {
            context.failures()
                    .reject(
                            member,
                            Violations.of(
                                    "unlinkable",
                                    "cannot be unlinked, because its key depends on its parent; delete it instead"));
        }
    }

    GraphRow deletePair(Link link, Row pair, Place place) {
        GraphRow row = lookUps.addFound(pair, place, link, ForeignKeys.pairKey(link), true);
        rows.delete(row);
        return row;
    }

    /** Deletes the rows that the cascade reaches from these, a level at a time. */
    private void cascade(List<GraphRow> roots) {
        RowFinder limited = finder.limitedTo(context.view().maxRows());
        List<Row> level =
                roots.stream().map(root -> requireNonNull(lookUps.stored(root))).toList();
        Set<RowKey> seen = level.stream().map(Row::key).collect(Collectors.toCollection(HashSet::new));
        while (!level.isEmpty()) {
            List<Row> next = new ArrayList<>();
            for (Link link : context.request().cascade()) {
                Link direct = link.viaJunction() ? link.entry() : link;
                TypeModel type = direct.targetModel();
                context.view().require(type, Action.DELETE);
                List<Row> holders = level.stream()
                        .filter(row -> row.model() == link.owner())
                        .toList();
                List<Field> key = type.hasPrimaryKey() ? type.key() : direct.targetFields();
                for (List<Row> members :
                        limited.related(holders, direct, WholeRows.of(type), RowFinder.Purpose.DELETE)) {
                    for (Row member : members) {
                        if (seen.add(member.key())) {
                            rows.delete(lookUps.addFound(
                                    member, Place.ROOT.then(direct.name()), direct, key, !type.hasPrimaryKey()));
                            next.add(member);
                        }
                    }
                }
            }
            level = next;
        }
    }
}
