package dev.rowgraph.internal.write.resolve;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.Failures;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Intents.Departure;
import dev.rowgraph.internal.write.Intents.Pair;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.RowTable;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.resolve.KnownRows.Status;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Keeps each row's references, copies parents' keys into their children, and notes the columns that must wait. */
final class ForeignKeys {
    private static final String ANOTHER_PARENT = "names another parent than the one that this row is listed under";

    private final KnownRows rows;
    private final ChangedColumns columns;
    private final Failures failures;
    private final boolean strict;
    private final RowTable<List<Reference>> references = new RowTable<>();
    private final Set<Departure> departures = new HashSet<>();

    ForeignKeys(WriteRequest request, KnownRows rows, ChangedColumns columns, Failures failures) {
        this.rows = rows;
        this.columns = columns;
        this.failures = failures;
        strict = request.strict();
    }

    void add(Reference reference) {
        List<Reference> known = references.getOrCreate(rows.canonical(reference.child()), () -> new ArrayList<>(1));
        if (!known.contains(reference)) {
            known.add(reference);
        }
    }

    /** Adds the junction's row, which refers to both. */
    void add(Pair pair) {
        Link link = pair.link();
        GraphRow row = rows.graph()
                .addOwn(new Row(link.entry().targetModel()), pair.member().place(), link, pairKey(link), true);
        add(new Reference(row, link.entry().opposite(), pair.holder(), false));
        add(new Reference(row, link.exit(), pair.member(), false));
    }

    /** The primary key where that is the pair, so that a junction row that is given as an entity is the same row. */
    static List<Field> pairKey(Link link) {
        List<Field> key = link.entry().targetModel().key();
        return Set.copyOf(key).equals(Set.copyOf(link.pairFields())) ? key : link.pairFields();
    }

    /** The members that belong to another parent than the one that lists them. */
    Set<Departure> departures() {
        return departures;
    }

    /** Forgets the to-ones that a listener has set to something else. */
    void dropOutdated(GraphRow row) {
        if (!all(row).isEmpty() && !row.everyMatch() && rows.copiesOf(row).isEmpty()) {
            all(row).removeIf(reference -> {
                Row parent = row.entity().related(reference.link());
                return !reference.membership()
                        && (parent == null
                                || !reference.parent().equals(rows.graph().find(parent)));
            });
        }
    }

    List<Reference> all(GraphRow row) {
        return references.getOrDefault(row, List.of());
    }

    /** The reference that sets this link: the row's own to-one, or else the first collection that lists it. */
    @Nullable
    Reference winner(GraphRow row, Link link) {
        Reference chosen = null;
        for (Reference each : all(row)) {
            if (each.link() == link && (chosen == null || (chosen.membership() && !each.membership()))) {
                chosen = each;
            }
        }
        return chosen;
    }

    /** One reference for each link. */
    List<Reference> winners(GraphRow row) {
        List<Reference> all = all(row);
        return all.size() < 2
                ? all
                : all.stream()
                        .filter(each -> each.equals(winner(row, each.link())))
                        .toList();
    }

    GraphRow parent(Reference reference) {
        return rows.canonical(reference.parent());
    }

    boolean hasNewParent(Reference reference) {
        return rows.is(parent(reference), Status.NEW);
    }

    /** Goes on until nothing changes, since a foreign key may itself be referred to. */
    void spread() {
        if (references.isEmpty()) {
            return;
        }
        List<GraphRow> linked = rows.where(row -> references.get(row) != null);
        RowTable<List<GraphRow>> children = new RowTable<>();
        for (GraphRow row : linked) {
            winners(row)
                    .forEach(reference -> children.getOrCreate(parent(reference), ArrayList::new)
                            .add(row));
        }
        Deque<GraphRow> open = new ArrayDeque<>(linked);
        BitSet done = new BitSet();
        while (!open.isEmpty()) {
            GraphRow row = open.poll();
            done.set(row.index());
            // After a contradiction, parents in a cycle could overwrite each other for ever.
            for (GraphRow child :
                    copyKeys(row) && !failures.any() ? children.getOrDefault(row, List.of()) : List.<GraphRow>of()) {
                if (done.get(child.index())) {
                    done.clear(child.index());
                    open.add(child);
                }
            }
        }
    }

    /** Takes what the row's parents know by now, and says whether that changed anything. */
    private boolean copyKeys(GraphRow row) {
        Map<Field, Reference> awaited = Map.of();
        List<Field> copied = new ArrayList<>(0);
        boolean changed = false;
        for (Reference reference : winners(row)) {
            GraphRow parent = parent(reference);
            for (Field field : reference.link().sourceFields()) {
                Field referenced = reference.referenced(field);
                Object value = columns.awaits(parent, referenced)
                        ? null
                        : parent.entity().value(referenced);
                if (!reference.link().writes(field)) {
                    continue;
                } else if (value == null) {
                    awaited = awaited.isEmpty() ? Map.of(field, reference) : with(awaited, field, reference);
                } else {
                    changed |= copyKey(row, reference, field, field.adopt(referenced, value), copied.contains(field));
                    copied.add(field);
                }
            }
        }
        if (!awaited.isEmpty() && !copied.isEmpty()) {
            awaited = new HashMap<>(awaited);
            copied.forEach(awaited::remove);
        }
        return columns.await(row, awaited) || changed;
    }

    private static Map<Field, Reference> with(Map<Field, Reference> awaited, Field field, Reference reference) {
        Map<Field, Reference> more = new HashMap<>(awaited);
        more.put(field, reference);
        return more;
    }

    /** @param shared whether another parent has just set this column */
    private boolean copyKey(GraphRow row, Reference reference, Field field, Object value, boolean shared) {
        boolean differs = !field.same(row.entity().value(field), value);
        if (differs && shared) {
            failures.reject(row, field, Violations.sharedColumn());
            return false;
        } else if (differs) {
            rejectOwnValue(row, field, reference);
        }
        columns.impose(row, field);
        return reference.set(row.entity(), field, value);
    }

    /** A client's body may not give a column another value than its reference does. */
    private void rejectOwnValue(GraphRow row, Field field, Reference reference) {
        Row entity = row.entity();
        if (strict && !columns.isImposed(row, field) && entity.value(field) != null && entity.awaitsWrite(field)) {
            failures.reject(
                    row,
                    field,
                    Violations.contradiction(
                            reference.membership()
                                    ? ANOTHER_PARENT
                                    : "disagrees with the nested "
                                            + reference.link().name()));
        }
    }

    /** This must be asked before a look-up adds stored values to the rows. */
    void rejectValuesForNewParents() {
        for (GraphRow row : strict ? rows.where(each -> !columns.awaited(each).isEmpty()) : List.<GraphRow>of()) {
            columns.awaited(row).forEach((field, reference) -> {
                if (hasNewParent(reference)) {
                    rejectOwnValue(row, field, reference);
                }
            });
        }
    }

    /** Settles the references that lost to another for the same link, and those that will never get a value. */
    void check() {
        for (GraphRow row : rows.where(each -> !all(each).isEmpty() && !rows.is(each, Status.FAILED))) {
            for (Reference reference : all(row)) {
                Reference winner = requireNonNull(winner(row, reference.link()));
                if (!parent(reference).equals(parent(winner))
                        && !parent(reference)
                                .entity()
                                .hasSameKey(
                                        parent(winner).entity(), winner.link().targetFields())) {
                    settleRivals(row, reference, winner);
                }
            }
            columns.awaited(row).forEach((field, reference) -> {
                Field referenced = reference.referenced(field);
                if (!willGetValue(parent(reference), referenced)) {
                    failures.reject(
                            row,
                            field,
                            Violations.of(
                                    "unlinkable", "cannot refer to a row whose " + referenced.name() + " is null"));
                }
            });
        }
    }

    private boolean willGetValue(GraphRow row, Field field) {
        boolean filled = !field.nullable() || (!row.entity().has(field) && (field.hasDefault() || field.isComputed()));
        return rows.is(row, Status.FAILED) || columns.awaits(row, field) || (rows.is(row, Status.NEW) && filled);
    }

    private void settleRivals(GraphRow row, Reference loser, Reference winner) {
        Link link = loser.link();
        Member subject = link.listed() ? link : link.sourceFields().get(0);
        if (loser.membership() == winner.membership()) {
            failures.reject(row, subject, Violations.twoParents());
        } else if (strict) {
            failures.reject(row, subject, Violations.contradiction(ANOTHER_PARENT));
        } else {
            rows.withCopies(row)
                    .forEach(copy ->
                            departures.add(new Departure(loser.parent().entity(), link.opposite(), copy.entity())));
        }
    }
}
