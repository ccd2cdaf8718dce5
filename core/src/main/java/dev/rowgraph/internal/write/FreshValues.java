package dev.rowgraph.internal.write;

import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.RowReader;
import dev.rowgraph.internal.render.RowSql;
import dev.rowgraph.internal.sql.Sql;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Gets generated values outside an insert: from sequences, queries and the user's generators. */
final class FreshValues {
    private final Session session;

    FreshValues(Session session) {
        this.session = session;
    }

    static boolean canFetch(Field field) {
        return field.generator() instanceof Generators.Sequence
                || field.column().nextValueSql() != null
                || isUsers(field.generator());
    }

    private static boolean isUsers(@Nullable Generator<?> generator) {
        return generator != null && generator.getClass().getEnclosingClass() != Generators.class;
    }

    /** Whether a generator of this field needs each row's own statement, or must see the rows before it. */
    static boolean needsRowByRow(Field field) {
        Generator<?> generator = field.generator();
        return generator instanceof Generators.Queried
                || (generator != null && (generator.generatedKeys() || !generator.inserted()));
    }

    /** Gives a value to each row that has none, if a generator or, on request, the column's sequence can make one. */
    void fill(Field field, Collection<Node> nodes, boolean fromColumn) {
        Generator<?> generator = field.generator();
        List<Node> lacking = generator == null && !fromColumn
                ? List.of()
                : nodes.stream()
                        .filter(node -> !node.row.has(field) && !node.pending.containsKey(field))
                        .toList();
        if (lacking.isEmpty()) {
            return;
        } else if (generator instanceof Generators.Sequence<?> sequence) {
            take(
                    field,
                    lacking,
                    session.dialect()
                            .sequences()
                            .repeat(
                                    sequenceSql(session.dialect().sequences().nextValue(sequence.name()), field),
                                    lacking.size()));
        } else if (generator instanceof Generators.Queried<?> queried) {
            lacking.forEach(
                    node -> take(field, List.of(node), session.dialect().sql().add(queried.sql())));
        } else if (generator != null && isUsers(generator)) {
            lacking.forEach(node -> generate(node, field, generator));
        } else if (fromColumn && field.column().nextValueSql() != null) {
            take(
                    field,
                    lacking,
                    session.dialect().sequences().repeat(field.column().nextValueSql(), lacking.size()));
        }
    }

    /** A generator runs after validation, so what it gives is checked here, and so is any other column that it sets. */
    private void generate(Node node, Field field, Generator<?> generator) {
        Row before = node.row.copy();
        put(node, field, () -> generator.beforeInsert(node.row, session.connection()));
        List<Violation> violations = new ArrayList<>(0);
        boolean setOthers = false;
        for (Field each : node.type().storedFields()) {
            if (!each.same(before.value(each), node.row.value(each))) {
                setOthers |= each != field;
                Optional.ofNullable(RowRules.forValue(each, node.row.value(each)))
                        .ifPresent(flaw -> violations.add(flaw.on(each.handle())));
            }
        }
        if (setOthers && violations.isEmpty()) {
            node.type().validators().forEach(validator -> violations.addAll(validator.validate(node.row)));
        }
        if (!violations.isEmpty()) {
            throw new ValidationException(violations.stream()
                    .map(violation -> violation.at(node.row, node.place.pointer()))
                    .toList());
        }
    }

    /** What the database's defaults would be for these columns of the stored row with this key. */
    Row defaults(List<Field> fields, List<Field> key, @Nullable Object[] keyValues) {
        TypeModel type = fields.get(0).owner();
        Dialect dialect = session.dialect();
        Sql sql = RowSql.defaults(dialect, fields, key, keyValues);
        List<Row> found = new ArrayList<>(1);
        RowReader reader = new RowReader(dialect, type, fields, 1);
        session.query(sql, result -> found.add(reader.read(result)));
        return found.get(0);
    }

    /** Asks the user's generators what an inserted row has got. */
    void afterInsert(Node node, @Nullable Statement statement) {
        for (Field field : node.type().storedFields()) {
            Generator<?> generator = field.generator();
            if (generator != null && isUsers(generator)) {
                put(
                        node,
                        field,
                        () -> generator.afterInsert(
                                node.row, session.connection(), generator.generatedKeys() ? statement : null));
            }
        }
    }

    static boolean hasUsersGenerator(TypeModel type) {
        return type.storedFields().stream().anyMatch(field -> isUsers(field.generator()));
    }

    /** Reads the value that a trigger has just taken from a sequence. */
    void takeCurrent(Field field, Node node, String sequence) {
        take(
                field,
                List.of(node),
                session.dialect()
                        .sql()
                        .add(sequenceSql(session.dialect().sequences().currentValueQuery(sequence), field)));
    }

    private static String sequenceSql(@Nullable String sql, Field field) {
        if (sql == null) {
            throw new InvalidDataAccessApiUsageException(
                    "The generator of " + field + " needs a sequence, which this database does not have");
        }
        return sql;
    }

    private void take(Field field, List<Node> nodes, Sql query) {
        ValueReader reader = session.dialect().values().reader(field.sqlType());
        Iterator<Node> open = nodes.iterator();
        session.query(query, result -> {
            Object stored = reader.read(result, 1);
            if (stored != null && open.hasNext()) {
                open.next().row.change(field, field.fromStored(stored));
            }
        });
        if (open.hasNext()) {
            throw new DataRetrievalFailureException("The generator of " + field + " gave no value");
        }
    }

    private interface Source {
        @Nullable
        Object get() throws SQLException;
    }

    private static void put(Node node, Field field, Source source) {
        try {
            Object value = source.get();
            if (value != null) {
                node.row.change(field, field.accept(value));
            }
        } catch (SQLException error) {
            throw new SqlError(error, null);
        }
    }
}
