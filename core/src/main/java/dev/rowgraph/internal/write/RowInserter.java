package dev.rowgraph.internal.write;

import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Returning;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.read.RowReader;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.ResultSet;
import java.util.ArrayList;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Inserts a batch of one type, and puts what the database chose into its rows. */
final class RowInserter {
    /** These come back from the database as they went in, so they need not be read. */
    private static final Set<ValueType> STORED_EXACTLY =
            EnumSet.of(ValueType.INTEGER, ValueType.LONG, ValueType.BOOLEAN, ValueType.UUID, ValueType.TEXT);

    private final Session session;
    private final TypeModel type;
    private final InsertSql statements;
    private final FreshValues fresh;
    private final ReadPlan readBack;

    RowInserter(Session session, TypeModel type) {
        this.session = session;
        this.type = type;
        statements = new InsertSql(session.dialect(), type);
        fresh = new FreshValues(session);
        readBack = WriteGraph.plan(type, Filter.all(), field -> false);
    }

    void insert(List<Node> batch) {
        if (batch.size() > 1 && type.storedFields().stream().anyMatch(FreshValues::needsRowByRow)) {
            batch.forEach(node -> insert(List.of(node)));
            return;
        }
        type.storedFields().forEach(field -> fresh.fill(field, batch, false));
        boolean needsStatement = type.storedFields().stream()
                .map(Field::generator)
                .anyMatch(generator -> generator != null && generator.generatedKeys());
        Returning returning = session.dialect().inserts().returning();
        if (returning == Returning.GENERATED_KEYS
                || returning == Returning.CONSECUTIVE_KEYS
                || type.table().refusesReturning()
                || needsStatement) {
            insertThenRead(batch, needsStatement);
            return;
        }
        for (InsertSql.Part part : statements.split(batch)) {
            insertReturning(part);
        }
        if (FreshValues.hasUsersGenerator(type)) {
            batch.forEach(node -> fresh.afterInsert(node, null));
        }
    }

    private void insertReturning(InsertSql.Part part) {
        List<Node> nodes = part.nodes();
        List<Field> returned = readBack.fields().stream()
                .filter(field -> field.isStored() && !isKnown(field, nodes))
                .toList();
        Sql sql = statements.render(part, returned);
        List<Row> rows = new ArrayList<>(nodes.size());
        RowReader reader = new RowReader(session.dialect(), type, returned, 1);
        if (!returned.isEmpty()) {
            session.query(sql, result -> rows.add(reader.read(result)));
        }
        // Rows come back in the order in which they were inserted, so only a skipped one could misplace a key.
        long stored = returned.isEmpty() ? session.update(sql) : rows.size();
        if (stored != nodes.size()) {
            throw skipped();
        }
        for (int i = 0; i < nodes.size(); i++) {
            complete(nodes.get(i), returned.isEmpty() ? null : rows.get(i));
        }
    }

    private boolean isKnown(Field field, List<Node> nodes) {
        SqlType sqlType = field.sqlType();
        boolean exact = !field.isConverted()
                && ((STORED_EXACTLY.contains(sqlType.valueType())
                                && sqlType.traits().isEmpty())
                        || hasFixedScale(sqlType));
        boolean defaulted = InsertSql.hasOwnDefault(field);
        return !type.table().reactsToInserts()
                && ((exact && !defaulted)
                        || nodes.stream()
                                .allMatch(node -> InsertSql.sends(node, field)
                                        ? exact || node.row.value(field) == null
                                        : !defaulted));
    }

    private static boolean hasFixedScale(SqlType type) {
        return type.valueType() == ValueType.DECIMAL && type.scale() >= 0;
    }

    /** @param stored what the database gave back; the other columns are as they were sent, or null */
    private void complete(Node node, @Nullable Row stored) {
        for (Field field : type.storedFields()) {
            if (node.withheld.contains(field)) {
                continue;
            } else if (stored != null && stored.has(field)) {
                node.row.put(field, stored.value(field));
            } else if (!InsertSql.sends(node, field)) {
                if (InsertSql.hasOwnDefault(field) || field.lazy()) {
                    node.row.clear(field);
                } else {
                    node.row.put(field, null);
                }
            } else if (node.row.value(field) instanceof BigDecimal number
                    && !field.isConverted()
                    && hasFixedScale(field.sqlType())) {
                node.row.put(field, number.setScale(field.sqlType().scale(), RoundingMode.HALF_UP));
            }
        }
    }

    /** For inserts that cannot return rows: get the keys first where possible, and read the rows by them. */
    private void insertThenRead(List<Node> batch, boolean needsStatement) {
        List<Field> key = type.hasPrimaryKey() ? type.key() : List.of();
        if (!needsStatement) {
            key.forEach(field -> prefetch(fresh, field, batch));
        }
        Map<Boolean, List<Node>> byKeyKnown = batch.stream()
                .collect(Collectors.partitioningBy(
                        node -> !needsStatement && key.stream().allMatch(field -> InsertSql.sends(node, field))));
        List<Node> known = byKeyKnown.getOrDefault(true, List.of());
        if (!known.isEmpty()) {
            statements.split(known).forEach(part -> session.update(statements.render(part, List.of())));
            known.forEach(node -> fresh.afterInsert(node, null));
        }
        List<Node> unknown = byKeyKnown.getOrDefault(false, List.of());
        if (!unknown.isEmpty() && getsConsecutiveKeys(key)) {
            statements.split(unknown).forEach(part -> insertNumbered(part, key.get(0)));
        } else {
            unknown.forEach(node -> insertAlone(node, key));
        }
        if (key.isEmpty()) {
            batch.forEach(node -> complete(node, null));
            return;
        }
        List<@Nullable Object[]> keys =
                batch.stream().map(node -> node.row.key().tuple()).toList();
        List<List<Row>> found =
                new RowFinder(session, View.UNRESTRICTED).byValues(readBack, key, keys, RowFinder.Purpose.READ);
        for (int i = 0; i < batch.size(); i++) {
            if (found.get(i).isEmpty()) {
                throw skipped();
            }
            complete(batch.get(i), found.get(i).get(0));
        }
    }

    /** Fetches a field's values ahead of the insert, which then sends them even to an always-generated column. */
    static void prefetch(FreshValues fresh, Field field, Collection<Node> nodes) {
        fresh.fill(field, nodes, true);
        nodes.stream().filter(node -> node.row.has(field)).forEach(node -> node.impose(field));
    }

    /** The driver counts the keys up from the first, which is right only if no row brings its own or gets it from a trigger. */
    private boolean getsConsecutiveKeys(List<Field> key) {
        return session.dialect().inserts().returning() == Returning.CONSECUTIVE_KEYS
                && key.size() == 1
                && key.get(0).column().identity() != TableColumn.Identity.NONE
                && !type.table().reactsToInserts()
                && !FreshValues.hasUsersGenerator(type);
    }

    private void insertNumbered(InsertSql.Part part, Field key) {
        RowReader reader = new RowReader(session.dialect(), type, List.of(key), 1);
        session.with(
                statements.render(part, List.of()), new String[] {key.column().name()}, statement -> {
                    session.countRows(statement.executeUpdate());
                    try (ResultSet keys = statement.getGeneratedKeys()) {
                        for (Node node : part.nodes()) {
                            if (!keys.next()) {
                                throw skipped();
                            }
                            node.row.change(key, reader.read(keys).value(key));
                        }
                    }
                    return true;
                });
    }

    private void insertAlone(Node node, List<Field> key) {
        List<Field> wanted = type.storedFields().stream()
                .filter(field -> field.generator() != null && field.generator().generatedKeys())
                .toList();
        List<Field> unknown = key.stream()
                .filter(field -> !InsertSql.sends(node, field)
                        && (field.generator() == null || field.generator() instanceof Generators.Identity))
                .toList();
        List<Field> reported = wanted.isEmpty() ? unknown : wanted;
        String[] columns = reported.isEmpty()
                ? null
                : reported.stream().map(field -> field.column().name()).toArray(String[]::new);
        session.with(statements.render(statements.split(List.of(node)).get(0), List.of()), columns, statement -> {
            session.countRows(statement.executeUpdate());
            if (wanted.isEmpty() && !unknown.isEmpty()) {
                try (ResultSet keys = statement.getGeneratedKeys()) {
                    Row generated =
                            keys.next() ? new RowReader(session.dialect(), type, unknown, 1).read(keys) : new Row(type);
                    unknown.forEach(field -> node.row.change(field, generated.value(field)));
                }
            }
            fresh.afterInsert(node, statement);
            return true;
        });
        for (Field field : key) {
            if (field.generator() instanceof Generators.Automatic<?> automatic && !node.row.has(field)) {
                fresh.takeCurrent(field, node, automatic.source());
            }
        }
    }

    private ValidationException skipped() {
        return new ValidationException(List.of(Flaw.of(
                        "skipped",
                        "was not stored as it was sent: a trigger or rule of " + type
                                + " skipped it, or gave it another key")
                .on(null)));
    }
}
