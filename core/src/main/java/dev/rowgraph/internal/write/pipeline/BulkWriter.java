package dev.rowgraph.internal.write.pipeline;

import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.pass.Passes;
import dev.rowgraph.internal.pass.Planned;
import dev.rowgraph.internal.plan.Assignment;
import dev.rowgraph.internal.plan.Computation;
import dev.rowgraph.internal.plan.ConditionBinder;
import dev.rowgraph.internal.plan.Expression;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.Operand;
import dev.rowgraph.internal.plan.Plan;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.plan.Scope;
import dev.rowgraph.internal.plan.Source;
import dev.rowgraph.internal.query.UpdateSpec;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.render.BulkSql;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.ValueLimits;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.WholeRows;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.internal.write.pass.Access;
import dev.rowgraph.internal.write.pass.Listeners;
import dev.rowgraph.internal.write.run.BrokenKeys;
import dev.rowgraph.query.Condition;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Writes every row that matches: in one statement, or a chunk at a time where something must see each row. */
final class BulkWriter {
    private static final int CHUNK = 1000;

    private final Session session;
    private final GraphWriter writer;
    private final View view;
    private final TypeModel type;
    private final Listeners listeners;
    private final boolean listenedTo;

    BulkWriter(Session session, GraphWriter writer, View view, TypeModel type, Listeners listeners) {
        this.session = session;
        this.writer = writer;
        this.view = view;
        this.type = type;
        this.listeners = listeners;
        listenedTo = listeners.needEachRow(type);
    }

    long update(UpdateSpec update) {
        Map<Field, @Nullable Object> values = new LinkedHashMap<>();
        update.values().forEach((column, value) -> {
            Field field = type.field(column);
            Iterator<@Nullable Object> leafValues =
                    field.leafValues(value == null ? null : field.accept(value)).iterator();
            field.leaves().forEach(leaf -> values.put(leaf, leafValues.next()));
        });
        Map<Field, Number> increments = new LinkedHashMap<>();
        update.increments()
                .forEach((column, amount) -> increments.put(
                        type.field(column), (Number) type.field(column).accept(amount)));
        Map<Field, UnaryOperator<@Nullable Object>> revisions = new LinkedHashMap<>();
        increments.forEach((field, amount) -> revisions.put(field, value -> sum(field, value, amount)));
        update.revisions().forEach((column, revision) -> revisions.put(type.field(column), revision));
        Map<Field, Computation> computed = computations(update);
        Set<Field> revised = new LinkedHashSet<>(revisions.keySet());
        revised.addAll(computed.keySet());
        check(values, revised);

        Filter filter = ConditionBinder.bind(type, update.condition());
        Planned<Plan.Update> planned =
                Passes.forCaller(new Plan.Update(Source.of(type, filter), assignments(values, increments)), view);
        boolean confined =
                view.confines(type) || type.owningLinks().stream().anyMatch(link -> view.confines(link.targetModel()));
        boolean checksResults = increments.keySet().stream()
                .anyMatch(field -> field.constraints() != Constraints.NONE
                        || field.isConverted()
                        // The database would round a sum with too many decimals.
                        || (increments.get(field) instanceof BigDecimal amount
                                && ValueLimits.check(field.sqlType(), amount) != null));
        if (!listenedTo
                && update.revisions().isEmpty()
                && computed.isEmpty()
                && !confined
                && !isManaged(values.keySet(), revised)
                && !checksResults
                && type.validators().isEmpty()
                && !needsKeysFirst(planned)) {
            Row written = new Row(type);
            values.forEach(written::put);
            return run(
                    BulkSql.update(planned, session.dialect()),
                    Action.UPDATE,
                    List.of(written),
                    values::containsKey,
                    filter);
        }
        // Expressions are read with the keys, under their locks. In an update, databases differ on whether they see the
        // columns set before them, and on whether a result that does not fit is rounded, cut or kept.
        ReadPlan keys = ReadPlan.byKey(type, type.key(), filter).computing(List.copyOf(computed.values()));
        if (!computed.isEmpty()) {
            // The keys are read with the rights of the engine, so this refuses what is hidden from the caller.
            Passes.forCaller(keys, view);
        }
        return inChunks(
                keys,
                CHUNK,
                revised,
                RowFinder.Purpose.UPDATE,
                (row, found) -> {
                    values.forEach(row::assign);
                    revisions.forEach((field, revision) -> row.assign(field, revision.apply(row.value(field))));
                    computed.forEach((field, result) -> {
                        Object value = found.value(result.field());
                        row.assign(field, value == null ? null : field.adopt(result.field(), value));
                    });
                },
                rows -> WriteRequest.of(Mode.UPDATE, rows));
    }

    private Map<Field, Computation> computations(UpdateSpec update) {
        Map<Field, Computation> computed = new LinkedHashMap<>();
        update.expressions().forEach((column, expression) -> {
            Expression value = Scope.ofRows(type).value(expression);
            computed.put(
                    type.field(column),
                    new Computation(value.field().computedAs(type, "new " + column.name(), computed.size()), value));
        });
        return computed;
    }

    /** Stamps, and the check that no deleted row is linked to, are passes over actions. */
    private boolean isManaged(Set<Field> set, Set<Field> revised) {
        return type.managedFields().stream().map(Field::role).anyMatch(role -> role != null && role.followsUpdates())
                || type.owningLinks().stream()
                        .filter(link -> link.targetModel().deletionMark() != null)
                        .flatMap(link -> link.sourceFields().stream())
                        .anyMatch(field -> set.contains(field) || revised.contains(field));
    }

    private void check(Map<Field, @Nullable Object> values, Set<Field> revised) {
        List<Violation> violations = new ArrayList<>();
        Access access = new Access(view);
        for (Field field :
                Stream.concat(values.keySet().stream(), revised.stream()).toList()) {
            access.admit(field, values.get(field));
            Violation violation = !field.updatable() || field.isVersion()
                    ? Violations.notUpdatable()
                    : values.containsKey(field) ? RowRules.forValue(field, values.get(field)) : null;
            if (violation != null) {
                violations.add(Violations.on(field.handle(), violation));
            }
        }
        if (values.isEmpty() && revised.isEmpty()) {
            violations.add(Violations.of("required", "names no attribute to change"));
        }
        if (!violations.isEmpty()) {
            throw new ValidationException(violations);
        }
    }

    private static @Nullable Object sum(Field field, @Nullable Object value, Number amount) {
        if (!(value instanceof Number number)) {
            return value;
        }
        try {
            return Conversions.convert(
                    new BigDecimal(number.toString()).add(new BigDecimal(amount.toString())),
                    field.valueClass(),
                    field.owner().zone());
        } catch (BadValueException overflow) {
            return new BadValue(number + " + " + amount, overflow.reason());
        }
    }

    private List<Assignment> assignments(Map<Field, @Nullable Object> values, Map<Field, Number> increments) {
        List<Assignment> assignments = new ArrayList<>();
        values.forEach((field, value) -> assignments.add(Assignment.of(field, value)));
        increments.forEach((field, amount) -> assignments.add(new Assignment.Increment(field, Operand.of(amount))));
        Field version = type.version();
        if (version != null) {
            assignments.add(new Assignment.NextVersion(version));
        }
        return assignments;
    }

    long delete(Condition condition, Set<Link> cascade) {
        Filter filter = ConditionBinder.bind(type, condition);
        Planned<Plan.Delete> planned = Passes.forCaller(new Plan.Delete(Source.of(type, filter)), view);
        boolean refersToItself = type.owningLinks().stream().anyMatch(link -> link.targetModel() == type);
        // Some databases check a foreign key row by row, so rows that refer to each other must go children first.
        if (!listenedTo
                && cascade.isEmpty()
                && type.deletionMark() == null
                && !refersToItself
                && !needsKeysFirst(planned)) {
            return run(BulkSql.delete(planned, session.dialect()), Action.DELETE, List.of(), field -> true, filter);
        }
        return inChunks(
                ReadPlan.byKey(type, type.key(), filter),
                refersToItself || !cascade.isEmpty() ? Integer.MAX_VALUE : CHUNK,
                Set.of(),
                RowFinder.Purpose.DELETE,
                (row, found) -> {},
                rows -> new WriteRequest(Mode.DELETE, rows, List.of(), cascade, null));
    }

    private long run(Sql sql, Action action, List<Row> written, Predicate<Field> changed, Filter filter) {
        try {
            return session.update(sql);
        } catch (SqlError failed) {
            throw new BrokenKeys(session)
                    .name(writer.errors().translate(failed, type, action), type, written, changed, filter);
        }
    }

    /** Not every database lets a statement read the table that it changes, or names a key that fails at commit. */
    private boolean needsKeysFirst(Planned<?> planned) {
        Filter filter = planned.shape().get().source().filter();
        return type.hasPrimaryKey() && (filter.hasSubquery() || new BrokenKeys(session).checksAhead(type));
    }

    /**
     * The keys are taken first, so that a chunk cannot change which rows the later ones hold.
     *
     * @param change gets each whole row, and what the plan found of it
     */
    private long inChunks(
            ReadPlan plan,
            int size,
            Set<Field> needed,
            RowFinder.Purpose purpose,
            BiConsumer<Row, Row> change,
            Function<List<Row>, WriteRequest> request) {
        // A chunk may take rows of a later one out of the caller's view, where they would be passed over in silence.
        RowFinder finder = new RowFinder(session, View.UNRESTRICTED);
        List<Row> keys = new RowFinder(session, view).limitedTo(view.maxRows()).all(plan, purpose);
        for (long from = 0; from < keys.size(); from += size) {
            List<Row> chunk = keys.subList((int) from, (int) Math.min(keys.size(), from + size));
            List<List<Row>> whole = !type.hasPrimaryKey()
                    ? chunk.stream().map(List::of).toList()
                    : finder.byValues(
                            WholeRows.of(type, needed::contains),
                            type.key(),
                            chunk.stream().map(row -> row.key().tuple()).toList(),
                            purpose);
            List<Row> rows = new ArrayList<>();
            for (int i = 0; i < chunk.size(); i++) {
                for (Row row : whole.get(i)) {
                    change.accept(row, chunk.get(i));
                    rows.add(row);
                }
            }
            writer.write(session, request.apply(rows), listeners, true);
        }
        return keys.size();
    }
}
