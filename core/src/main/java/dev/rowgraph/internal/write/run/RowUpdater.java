package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ConflictException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.LostRaceException;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.render.RowSql;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Updates rows of one type by their keys, in a JDBC batch for each set of columns. */
final class RowUpdater {
    private static final Set<ValueType> COMPARED_EXACTLY = EnumSet.of(
            ValueType.INTEGER,
            ValueType.LONG,
            ValueType.DECIMAL,
            ValueType.BOOLEAN,
            ValueType.UUID,
            ValueType.DATE,
            ValueType.TEXT);

    private final Session session;
    private final Dialect dialect;
    private final TypeModel type;

    RowUpdater(Session session, TypeModel type) {
        this.session = session;
        dialect = session.dialect();
        this.type = type;
    }

    /** Writes each row's changes, and counts up its version. */
    void update(List<WriteAction> updates) {
        run(updates, update -> statement(update, Map.of()), isGuarded());
    }

    /**
     * As {@link #update}, in the given order.
     *
     * @param parked the spare values that a row has in place of its stored ones
     */
    void updateInOrder(List<WriteAction> updates, Function<WriteAction, Map<Field, @Nullable Object>> parked) {
        List<Sql> alike = new ArrayList<>();
        for (WriteAction update : updates) {
            Sql next = statement(update, parked.apply(update));
            if (!alike.isEmpty() && !alike.get(0).text().equals(next.text())) {
                run(alike, Function.identity(), isGuarded());
                alike.clear();
            }
            alike.add(next);
        }
        run(alike, Function.identity(), isGuarded());
    }

    /** Gives one column of each row a spare value, and leaves the version alone. */
    void park(
            Field column,
            Map<WriteAction, @Nullable Object> values,
            Function<WriteAction, Map<Field, @Nullable Object>> parked) {
        run(
                List.copyOf(values.keySet()),
                holder -> {
                    Row spare = new Row(type);
                    spare.put(column, values.get(holder));
                    return statement(holder, present(holder, parked.apply(holder)), List.of(column), Set.of(), spare);
                },
                isGuarded());
    }

    /** Whether the look-up could not lock the rows, so that a statement asks for the values that it found. */
    private boolean isGuarded() {
        return !dialect.locks().holdsReadRows() && type.optimisticLocking();
    }

    /** The row as the database has it now. */
    private static Row present(WriteAction action, Map<Field, @Nullable Object> parked) {
        Row row = parked.isEmpty()
                ? requireNonNull(action.before())
                : requireNonNull(action.before()).copy();
        parked.forEach(row::put);
        return row;
    }

    /** A parked column that the update does not change gets its stored value back. */
    private Sql statement(WriteAction update, Map<Field, @Nullable Object> parked) {
        Row before = requireNonNull(update.before());
        Field version = type.version();
        if (version != null) {
            update.after()
                    .change(
                            version,
                            version.accept(
                                    before.value(version) instanceof Number number ? number.longValue() + 1 : 0));
        }
        List<Field> columns =
                parked.isEmpty() ? update.columnsAndVersion() : new ArrayList<>(update.columnsAndVersion());
        Row after = parked.isEmpty() ? update.after() : update.after().copy();
        for (Field column : parked.keySet()) {
            if (!columns.contains(column)) {
                columns.add(column);
                after.put(column, before.value(column));
            }
        }
        return statement(update, present(update, parked), columns, update.defaults(), after);
    }

    private Sql statement(WriteAction update, Row before, List<Field> columns, Set<Field> defaults, Row after) {
        List<Field> key = !isGuarded()
                ? update.key()
                : Stream.concat(
                                update.key().stream(),
                                columns.stream().filter(field -> before.has(field) && isComparedExactly(field)))
                        .toList();
        return RowSql.update(dialect, key, before.identifyingValues(key), columns, defaults, after);
    }

    private static boolean isComparedExactly(Field field) {
        return !field.isConverted()
                && field.sqlType().traits().isEmpty()
                && COMPARED_EXACTLY.contains(field.sqlType().valueType());
    }

    /** Sets the references that the inserts left null. */
    void closeCycles(List<WriteAction> inserts, InsertOrder order) {
        List<Field> key = type.uniqueKeys().values().iterator().next();
        run(
                inserts,
                insert -> RowSql.update(
                        dialect,
                        key,
                        insert.after().identifyingValues(key),
                        order.withheldBy(insert),
                        Set.of(),
                        insert.after()),
                false);
    }

    /** Sets references to null, so that the rows of a cycle can be deleted. */
    void clear(List<Dependency> references) {
        run(
                references,
                each -> RowSql.update(
                        dialect,
                        each.child().key(),
                        each.child().keyValues(),
                        each.clearable(),
                        Set.of(),
                        new Row(type)),
                false);
    }

    private <T> void run(List<T> rows, Function<T, Sql> statement, boolean guarded) {
        Map<String, List<Sql>> byText = rows.stream()
                .map(statement)
                .collect(Collectors.groupingBy(Sql::text, LinkedHashMap::new, Collectors.toList()));
        for (List<Sql> alike : byText.values()) {
            for (int count : session.batch(alike)) {
                if (count > 1) {
                    throw new ConflictException(
                            count + " rows of " + type + " have the key of the row to change", null);
                } else if (count == 0 && guarded) {
                    throw new LostRaceException(
                            new ConflictException("A row of " + type + " was changed during the write", null), 1);
                } else if (count == 0 && dialect.statements().triggersSkipRows()) {
                    throw new ValidationException(List.of(
                            Violations.of("skipped", "was not changed: a trigger or rule of " + type + " skipped it")));
                }
            }
        }
    }
}
