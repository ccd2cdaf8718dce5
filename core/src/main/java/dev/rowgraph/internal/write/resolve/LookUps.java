package dev.rowgraph.internal.write.resolve;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.ConflictException;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.CoveredRows;
import dev.rowgraph.internal.write.Failures;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Place;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.RowTable;
import dev.rowgraph.internal.write.WholeRows;
import dev.rowgraph.internal.write.WriteContext;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.internal.write.resolve.KnownRows.Status;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Decides which rows are new. It looks the others up, in one statement for each type, and locks those that may change. */
final class LookUps {
    private record Group(
            TypeModel type, List<Field> key, @Nullable CandidateKey partial) {}

    private record Identity(List<Field> key, Object values) {}

    /** Stands for a value that a parent has yet to get. */
    private record Awaited(GraphRow parent, Field field) {}

    private final WriteRequest request;
    private final View view;
    private final RowFinder finder;
    private final KnownRows rows;
    private final ChangedColumns columns;
    private final ForeignKeys foreignKeys;
    private final Comparison comparison;
    private final Failures failures;
    private final ChosenKeys chosen;
    private final RowTable<List<Field>> keys = new RowTable<>();
    private final RowTable<Row> stored = new RowTable<>();
    private final BitSet asked = new BitSet();

    LookUps(WriteContext context, KnownRows rows, ChangedColumns columns, ForeignKeys foreignKeys) {
        request = context.request();
        view = context.view();
        finder = context.finder();
        failures = context.failures();
        chosen = new ChosenKeys(request);
        this.rows = rows;
        this.columns = columns;
        this.foreignKeys = foreignKeys;
        comparison = new Comparison(context, rows, columns, foreignKeys);
    }

    /** The columns by which the row is found. */
    List<Field> key(GraphRow row) {
        return keys.getOrDefault(row, row.key());
    }

    /** The row as the database has it; null unless it has been looked up and found. */
    @Nullable
    Row stored(GraphRow row) {
        return stored.get(row);
    }

    boolean wasAsked(GraphRow row) {
        return asked.get(row.index());
    }

    /** Adds a stored row that the write has come upon itself. */
    GraphRow addFound(Row found, Place place, Link via, List<Field> key, boolean everyMatch) {
        GraphRow row = rows.graph().addOwn(found.copy(), place, via, key, everyMatch);
        stored.put(row, found);
        asked.set(row.index());
        return row;
    }

    /** Equal for the copies of one row. Null if the key is not unique, or not complete and not awaited from parents. */
    @Nullable
    Object identity(GraphRow row) {
        List<Field> key = key(row);
        Row found = stored(row);
        @Nullable Object[] values = (found == null ? row.entity() : found).identifyingValues(key);
        for (int i = 0; i < values.length; i++) {
            Field field = key.get(i);
            Reference reference = found == null ? columns.awaited(row).get(field) : null;
            if (reference != null) {
                values[i] = new Awaited(foreignKeys.parent(reference), reference.referenced(field));
            } else if ((values[i] == null && !chosen.matchesNull(row, field))
                    || (found == null && willBeOverwritten(row, field))) {
                return null;
            }
        }
        return row.everyMatch() || row.type().isUnique(key) || chosen.of(row) != null
                ? new Identity(key, Values.keyOf(values))
                : null;
    }

    private boolean willBeOverwritten(GraphRow row, Field field) {
        return !foreignKeys.all(row).isEmpty()
                && !columns.isImposed(row, field)
                && foreignKeys.all(row).stream()
                        .map(Reference::link)
                        .anyMatch(link -> link.sourceFields().contains(field) && link.writes(field));
    }

    private static void decideNew(GraphRow row) {
        row.entity().state(Slots.State.NEW);
    }

    /** An entity with the key of a row that this write deletes is a new row, although a look-up would find that one. */
    void decideSuccessors(Set<GraphRow> doomed, List<GraphRow> candidates) {
        Set<Object> freed =
                doomed.stream().map(this::identity).filter(Objects::nonNull).collect(Collectors.toSet());
        for (GraphRow row : candidates) {
            if (!rows.isOnlyKey(row)
                    && !rows.isRemoved(row)
                    && key(row).stream().noneMatch(Field::isGenerated)
                    && freed.contains(identity(row))) {
                decideNew(row);
            }
        }
    }

    /** Decides that the rows which cannot be stored yet are new. */
    void decideWithoutAsking() {
        for (GraphRow row : rows.where(Status.UNDECIDED)) {
            Row entity = row.entity();
            if (!isKeyed(row)) {
                keys.put(
                        row,
                        row.type().storedFields().stream().filter(entity::has).toList());
            }
            boolean incomplete = isKeyed(row)
                    ? lacksKey(row)
                    : key(row).isEmpty() || !(mustBeStored(row) || (request.strict() && request.mode() == Mode.SAVE));
            if (!mustBeStored(row) && !(incomplete && row.foundBy() != null)) {
                if (incomplete
                        || takesKeyFromNewParent(row)
                        || (!isKeyed(row) && foreignKeys.winners(row).stream().anyMatch(foreignKeys::hasNewParent))) {
                    decideNew(row);
                }
            } else if (incomplete) {
                failures.abandon(row);
                (row.foundBy() != null ? row.key() : row.type().key())
                        .stream()
                                .filter(field -> entity.value(field) == null && !columns.awaits(row, field))
                                .forEach(field -> failures.reject(
                                        row, field, Violations.of("required", "is required to find the row")));
            }
        }
    }

    private boolean lacksKey(GraphRow row) {
        for (Field field : key(row)) {
            if (row.entity().value(field) == null && !columns.awaits(row, field) && !chosen.matchesNull(row, field)) {
                return true;
            }
        }
        return false;
    }

    /** What is left has a key that waits, in a circle, for itself. */
    void decideTheRest() {
        rows.where(Status.UNDECIDED).forEach(LookUps::decideNew);
    }

    private boolean isKeyed(GraphRow row) {
        Link via = row.via();
        return row.everyMatch()
                || row.type().isUnique(key(row))
                || chosen.of(row) != null
                || (via != null && via.owning() && key(row).equals(via.targetFields()));
    }

    private boolean mustBeStored(GraphRow row) {
        return rows.isRemoved(row) || (row.isRoot() && request.mode() == Mode.UPDATE);
    }

    private boolean takesKeyFromNewParent(GraphRow row) {
        return foreignKeys.winners(row).stream()
                .anyMatch(reference -> foreignKeys.hasNewParent(reference)
                        && !foreignKeys.parent(reference).equals(row)
                        && (key(row).containsAll(reference.link().sourceFields())
                                || key(row).stream()
                                        .anyMatch(field -> reference.equals(
                                                columns.awaited(row).get(field)))));
    }

    /** Looks up all that can be looked up now, and says whether there was any. */
    boolean run() {
        BitSet awaitedParents = new BitSet();
        for (GraphRow child : rows.where(row -> !columns.awaited(row).isEmpty())) {
            columns.awaited(child)
                    .values()
                    .forEach(reference ->
                            awaitedParents.set(foreignKeys.parent(reference).index()));
        }
        // Writers that lock their types in one order cannot deadlock.
        Map<Group, List<GraphRow>> groups =
                new TreeMap<>(Comparator.comparing((Group group) -> group.type().name())
                        .thenComparing(group -> group.key().toString())
                        .thenComparing(group -> group.partial() != null));
        for (GraphRow row :
                mostUrgent(rows.where(each -> !wasAsked(each) && isDue(each, awaitedParents)), awaitedParents)) {
            Row entity = row.entity();
            if (!isKeyed(row)) {
                keys.put(
                        row,
                        row.type().storedFields().stream()
                                .filter(entity.exists() ? entity::wasRead : entity::has)
                                .toList());
            }
            asked.set(row.index());
            groups.computeIfAbsent(new Group(row.type(), key(row), chosen.partial(row)), group -> new ArrayList<>())
                    .add(row);
        }
        List<GraphRow> missing = new ArrayList<>();
        groups.forEach((group, alike) -> lookUp(group, alike, missing));
        missing.forEach(row -> {
            if (row.entity().exists() || mustBeStored(row)) {
                failures.abandon(row);
            } else {
                decideNew(row);
            }
        });
        missing.forEach(this::checkMissing);
        return !groups.isEmpty();
    }

    /**
     * Parents that are found by a unique key come first, so that their children have a foreign key to compare. The
     * holders of replaced collections come next: rivals that locked some members first would deadlock.
     */
    private List<GraphRow> mostUrgent(List<GraphRow> due, BitSet awaitedParents) {
        List<GraphRow> parents = due.stream()
                .filter(row -> row.foundBy() != null && awaitedParents.get(row.index()))
                .toList();
        List<GraphRow> urgent =
                parents.isEmpty() ? due.stream().filter(rows::isLocked).toList() : parents;
        return urgent.isEmpty() ? due : urgent;
    }

    /** Reports the rows that were only to be linked, and have turned out to name another parent than they have. */
    void checkLateParents() {
        comparison.checkLateParents();
    }

    private boolean isDue(GraphRow row, BitSet awaitedParents) {
        if (rows.is(row, Status.UNDECIDED)) {
            return key(row).stream().noneMatch(field -> columns.awaits(row, field));
        }
        return rows.is(row, Status.STORED)
                && (rows.isRemoved(row)
                        || rows.isLocked(row)
                        || columns.isUpdate(row)
                        || awaitedParents.get(row.index())
                        || columns.hasTransientChange(row));
    }

    private void lookUp(Group group, List<GraphRow> alike, List<GraphRow> missing) {
        TypeModel type = group.type();
        ReadPlan plan = WholeRows.of(
                type,
                field -> alike.stream()
                        .anyMatch(row -> row.entity().has(field)
                                || request.expected(row.entity()).containsKey(field)));
        // An application that switches roles may update what the grants at the start did not allow.
        boolean needsLock =
                type.isLockable() || (!type.readOnly() && alike.stream().anyMatch(columns::isUpdate));
        RowFinder.Purpose purpose = !needsLock || alike.stream().noneMatch(this::mayChange)
                ? RowFinder.Purpose.READ
                : request.mode() == Mode.DELETE ? RowFinder.Purpose.DELETE : RowFinder.Purpose.UPDATE;
        List<GraphRow> usable = alike.stream().filter(this::hasUsableKey).toList();
        List<@Nullable Object[]> values = usable.stream()
                .map(row -> row.entity().identifyingValues(group.key()))
                .toList();
        if (group.partial() != null) {
            List<@Nullable Object[]> covered =
                    CoveredRows.among(finder, group.partial(), group.key(), values, purpose).stream()
                            .map(RowKey::tuple)
                            .toList();
            plan = ReadPlan.flat(type, plan.fields(), Filter.matching(type.key(), covered));
        }
        List<List<Row>> found = finder.byValues(plan, group.key(), values, purpose);
        for (int i = 0; i < usable.size(); i++) {
            GraphRow row = usable.get(i);
            List<Row> matches = found.get(i);
            if (matches.isEmpty()) {
                missing.add(row);
            } else if (matches.size() > 1 && !row.everyMatch() && (row.entity().exists() || mustBeStored(row))) {
                failures.fail(
                        row,
                        new ConflictException(
                                type + " has no primary key, and " + matches.size() + " of its rows have these values",
                                matches.get(0)));
            } else {
                stored.put(row, matches.get(0));
                comparison.compare(row, group.key(), matches.get(0));
                if (type.hasPrimaryKey() && !row.everyMatch()) {
                    keys.put(row, type.key());
                }
            }
        }
    }

    private boolean mayChange(GraphRow row) {
        return rows.isRemoved(row)
                || rows.isLocked(row)
                || row.entity().exists()
                || !request.expected(row.entity()).isEmpty()
                || (rows.merges(row) && !rows.isOnlyKey(row))
                || foreignKeys.all(row).stream().anyMatch(Reference::membership);
    }

    /** A key that its columns cannot hold is not sent to the database, which might refuse it or cut it to fit. */
    private boolean hasUsableKey(GraphRow row) {
        for (Field field : row.entity().exists() ? List.<Field>of() : key(row)) {
            Object value = row.entity().value(field);
            // The key of a row that is to go need only have been stored once, whatever the rules say now.
            Violation violation = value == null || (rows.isRemoved(row) && !BadValue.wasSent(value))
                    ? null
                    : RowRules.forValue(field, value);
            if (violation != null
                    && (value instanceof BadValue
                            || violation.code().equals("rowgraph.type")
                            || violation.code().equals("rowgraph.not-allowed"))) {
                failures.reject(row, field, violation);
                failures.abandon(row);
            }
        }
        return !failures.isAbandoned(row);
    }

    private void checkMissing(GraphRow row) {
        Row entity = row.entity();
        Mode mode = request.mode();
        boolean generatedKey = isKeyed(row)
                && !row.everyMatch()
                && row.foundBy() == null
                && key(row).stream().anyMatch(field -> field.isGenerated() && !columns.isImposed(row, field));
        boolean wasThere = entity.exists()
                ? rows.merges(row)
                : (row.isRoot() && (mode == Mode.UPDATE || (mode == Mode.SAVE && generatedKey)))
                        || (!rows.isRemoved(row) && !request.expected(entity).isEmpty());
        boolean onlyRefers = (generatedKey || rows.isOnlyKey(row)) && isKeyed(row) && !takesKeyFromNewParent(row);
        Link via = row.via();
        if (via == null && mode == Mode.DELETE) {
            failures.fail(row, new RowNotFoundException(entity.originalKey()));
        } else if (wasThere) {
            failures.fail(row, new ConflictException(entity.originalKey() + " does not exist any more", null));
        } else if (via != null && (failures.isAbandoned(row) || onlyRefers)) {
            String values = key(row).stream()
                    .filter(view::sees)
                    .map(field -> field.name() + " " + entity.formatted(field.handle()))
                    .collect(joining(" and "));
            failures.fail(
                    row,
                    new MissingReferenceException(
                            "There is no " + row.type() + " with " + values + ", which "
                                    + row.place().pointer() + " refers to",
                            via.handle(),
                            null));
        }
    }
}
