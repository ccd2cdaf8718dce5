package dev.rowgraph.internal.write.run;

import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.dialect.ValueReader;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.RowRules;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.render.GeneratorSql;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.GraphRow;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataRetrievalFailureException;

/** Gets generated values outside an insert: from sequences, queries and the user's generators. */
final class GeneratedValues {
    private final Session session;
    private final GeneratorSql queries;

    GeneratedValues(Session session) {
        this.session = session;
        queries = new GeneratorSql(session.dialect());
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
    void fill(Field field, Collection<GraphRow> rows, boolean fromColumn) {
        Generator<?> generator = field.generator();
        List<GraphRow> lacking = generator == null && !fromColumn
                ? List.of()
                : rows.stream().filter(row -> !row.entity().has(field)).toList();
        if (lacking.isEmpty()) {
            return;
        } else if (generator instanceof Generators.Sequence<?> sequence) {
            take(field, lacking, queries.nextValues(field, sequence.name(), lacking.size()));
        } else if (generator instanceof Generators.Queried<?> queried) {
            lacking.forEach(row -> take(field, List.of(row), queries.query(queried)));
        } else if (generator != null && isUsers(generator)) {
            lacking.forEach(row -> generate(row, field, generator));
        } else if (fromColumn && field.column().nextValueSql() != null) {
            take(field, lacking, queries.nextValues(field, lacking.size()));
        }
    }

    /** A generator runs after validation, so what it gives is checked here, and so is any other column that it sets. */
    private void generate(GraphRow row, Field field, Generator<?> generator) {
        Row before = row.entity().copy();
        put(row, field, () -> generator.beforeInsert(row.entity(), session.connection()));
        List<Violation> violations = new ArrayList<>(0);
        boolean setOthers = false;
        for (Field each : row.type().storedFields()) {
            if (!each.same(before.value(each), row.entity().value(each))) {
                setOthers |= each != field;
                Optional.ofNullable(RowRules.forValue(each, row.entity().value(each)))
                        .ifPresent(violation -> violations.add(Violations.on(each.handle(), violation)));
            }
        }
        if (setOthers && violations.isEmpty()) {
            row.type().validators().forEach(validator -> violations.addAll(validator.validate(row.entity())));
        }
        if (!violations.isEmpty()) {
            throw new ValidationException(violations.stream().map(row::locate).toList());
        }
    }

    /** Asks the user's generators what an inserted row has got. */
    void afterInsert(GraphRow row, @Nullable Statement statement) {
        for (Field field : row.type().storedFields()) {
            Generator<?> generator = field.generator();
            if (generator != null && isUsers(generator)) {
                put(
                        row,
                        field,
                        () -> generator.afterInsert(
                                row.entity(), session.connection(), generator.generatedKeys() ? statement : null));
            }
        }
    }

    static boolean hasUsersGenerator(TypeModel type) {
        return type.storedFields().stream().anyMatch(field -> isUsers(field.generator()));
    }

    /** Reads the value that a trigger has just taken from a sequence. */
    void takeCurrent(Field field, GraphRow row, String sequence) {
        take(field, List.of(row), queries.currentValue(field, sequence));
    }

    private void take(Field field, List<GraphRow> rows, Sql query) {
        ValueReader reader = session.dialect().values().reader(field.sqlType());
        Iterator<GraphRow> open = rows.iterator();
        session.query(query, result -> {
            Object stored = reader.read(result, 1);
            if (stored != null && open.hasNext()) {
                open.next().entity().change(field, field.fromStored(stored));
            }
        });
        if (open.hasNext()) {
            throw new DataRetrievalFailureException("The generator of " + field + " gave no value");
        }
    }

    private interface Generating {
        @Nullable
        Object get() throws SQLException;
    }

    private static void put(GraphRow row, Field field, Generating generating) {
        try {
            Object value = generating.get();
            if (value != null) {
                row.entity().change(field, field.accept(value));
            }
        } catch (SQLException error) {
            throw new SqlError(error, null);
        }
    }
}
