package dev.rowgraph.internal.write.run;

import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Returning;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.read.RowReader;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.WholeRows;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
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
    private final InsertParts parts;
    private final GeneratedValues generated;
    private final ReadPlan readBack;

    RowInserter(Session session, TypeModel type) {
        this.session = session;
        this.type = type;
        parts = new InsertParts(session.dialect(), type);
        generated = new GeneratedValues(session);
        readBack = WholeRows.of(type);
    }

    void insert(List<NewRow> batch) {
        int from = 0;
        for (int i = 0; i < batch.size() && session.dialect().inserts().generatesKeyForZero(); i++) {
            if (sendsZeroAsIdentity(batch.get(i))) {
                insertAll(batch.subList(from, i));
                insertWithZero(batch.get(i));
                from = i + 1;
            }
        }
        insertAll(batch.subList(from, batch.size()));
    }

    private boolean sendsZeroAsIdentity(NewRow row) {
        for (Field field : type.storedFields()) {
            if (field.column().identity() != TableColumn.Identity.NONE && row.sends(field)) {
                Object value = row.entity().value(field);
                return value != null && field.toStored(value) instanceof Number number && number.doubleValue() == 0;
            }
        }
        return false;
    }

    /** Alone, since the setting would turn the other rows' {@code default} into 0 as well. */
    private void insertWithZero(NewRow row) {
        storeZeroKeys(true);
        try {
            insertAll(List.of(row));
        } finally {
            storeZeroKeys(false);
        }
    }

    private void storeZeroKeys(boolean store) {
        try {
            session.dialect().inserts().storeZeroKeys(session.connection(), store);
        } catch (SQLException error) {
            throw new SqlError(error, null);
        }
    }

    private void insertAll(List<NewRow> batch) {
        if (batch.isEmpty()) {
            return;
        }
        if (batch.size() > 1 && type.storedFields().stream().anyMatch(GeneratedValues::needsRowByRow)) {
            batch.forEach(row -> insertAll(List.of(row)));
            return;
        }
        type.storedFields().stream()
                .filter(field -> field.generator() != null && !field.isAlwaysGenerated())
                .forEach(field -> generate(field, batch, false));
        boolean needsStatement = type.storedFields().stream()
                .map(Field::generator)
                .anyMatch(generator -> generator != null && generator.generatedKeys());
        Returning returning = session.dialect().inserts().returning();
        if (type.isInsertOnly()) {
            parts.split(batch).forEach(part -> session.update(parts.statement(part, List.of())));
            return;
        } else if (returning == Returning.GENERATED_KEYS
                || returning == Returning.CONSECUTIVE_KEYS
                || type.table().refusesReturning()
                || needsStatement) {
            insertThenRead(batch, needsStatement);
            return;
        }
        for (InsertParts.Part part : parts.split(batch)) {
            insertReturning(part);
        }
        if (GeneratedValues.hasUsersGenerator(type)) {
            batch.forEach(row -> generated.afterInsert(row.row(), null));
        }
    }

    private void insertReturning(InsertParts.Part part) {
        List<NewRow> rows = part.newRows();
        List<Field> returned = readBack.fields().stream()
                .filter(field -> field.isStored() && !isKnown(field, rows))
                .toList();
        Sql sql = parts.statement(part, returned);
        List<Row> returnedRows = new ArrayList<>(rows.size());
        RowReader reader = new RowReader(session.dialect(), type, returned, 1);
        if (!returned.isEmpty()) {
            session.query(sql, result -> returnedRows.add(reader.keep(reader.read(result), session.meter())));
        }
        // Rows come back in the order in which they were inserted, so only a skipped one could misplace a key.
        long stored = returned.isEmpty() ? session.update(sql) : returnedRows.size();
        if (stored != rows.size()) {
            throw skipped();
        }
        for (int i = 0; i < rows.size(); i++) {
            complete(rows.get(i), returned.isEmpty() ? null : returnedRows.get(i));
        }
    }

    private boolean isKnown(Field field, List<NewRow> rows) {
        SqlType sqlType = field.sqlType();
        boolean exact = !field.isConverted()
                && ((STORED_EXACTLY.contains(sqlType.valueType())
                                && sqlType.traits().isEmpty())
                        || hasFixedScale(sqlType));
        boolean defaulted = InsertParts.hasOwnDefault(field);
        return !type.table().reactsToInserts()
                && ((exact && !defaulted)
                        || rows.stream()
                                .allMatch(row ->
                                        row.sends(field) ? exact || row.entity().value(field) == null : !defaulted));
    }

    private static boolean hasFixedScale(SqlType type) {
        return type.valueType() == ValueType.DECIMAL && type.scale() >= 0;
    }

    /** @param stored what the database gave back; the other columns are as they were sent, or null */
    private void complete(NewRow row, @Nullable Row stored) {
        for (Field field : type.storedFields()) {
            if (row.withheld().contains(field)) {
                continue;
            } else if (stored != null && stored.has(field)) {
                row.entity().put(field, stored.value(field));
            } else if (!row.sends(field)) {
                if (InsertParts.hasOwnDefault(field) || field.lazy()) {
                    row.entity().clear(field);
                } else {
                    row.entity().put(field, null);
                }
            } else if (row.entity().value(field) instanceof BigDecimal number
                    && !field.isConverted()
                    && hasFixedScale(field.sqlType())) {
                row.entity().put(field, number.setScale(field.sqlType().scale(), RoundingMode.HALF_UP));
            }
        }
    }

    /** For inserts that cannot return rows: get the keys first where possible, and read the rows by them. */
    private void insertThenRead(List<NewRow> batch, boolean needsStatement) {
        List<Field> key = type.hasPrimaryKey() ? type.key() : List.of();
        if (!needsStatement) {
            key.forEach(field -> generate(field, batch, true));
        }
        Map<Boolean, List<NewRow>> byKeyKnown = batch.stream()
                .collect(Collectors.partitioningBy(
                        row -> !needsStatement && key.stream().allMatch(field -> row.sends(field))));
        List<NewRow> known = byKeyKnown.getOrDefault(true, List.of());
        if (!known.isEmpty()) {
            parts.split(known).forEach(part -> session.update(parts.statement(part, List.of())));
            known.forEach(row -> generated.afterInsert(row.row(), null));
        }
        List<NewRow> unknown = byKeyKnown.getOrDefault(false, List.of());
        if (!unknown.isEmpty() && getsConsecutiveKeys(key)) {
            parts.split(unknown).forEach(part -> insertNumbered(part, key.get(0)));
        } else {
            unknown.forEach(row -> insertAlone(row, key));
        }
        if (key.isEmpty()) {
            batch.forEach(row -> complete(row, null));
            return;
        }
        List<@Nullable Object[]> keys =
                batch.stream().map(row -> row.entity().key().tuple()).toList();
        List<List<Row>> found =
                new RowFinder(session, View.UNRESTRICTED).byValues(readBack, key, keys, RowFinder.Purpose.READ);
        for (int i = 0; i < batch.size(); i++) {
            if (found.get(i).isEmpty()) {
                throw skipped();
            }
            complete(batch.get(i), found.get(i).get(0));
        }
    }

    private void generate(Field field, List<NewRow> batch, boolean fromColumn) {
        generated.fill(
                field,
                batch.stream()
                        .filter(row -> !row.withheld().contains(field))
                        .map(NewRow::row)
                        .toList(),
                fromColumn);
    }

    /** Keys are counted up from the first, which is right only if no row brings its own or gets it from a trigger. */
    private boolean getsConsecutiveKeys(List<Field> key) {
        return session.dialect().inserts().returning() == Returning.CONSECUTIVE_KEYS
                && key.size() == 1
                && key.get(0).column().identity() != TableColumn.Identity.NONE
                && !type.table().reactsToInserts()
                && !GeneratedValues.hasUsersGenerator(type);
    }

    private void insertNumbered(InsertParts.Part part, Field key) {
        BigDecimal step = BigDecimal.valueOf(session.dialect().inserts().keyStep());
        session.with(
                parts.statement(part, List.of()), new String[] {key.column().name()}, statement -> {
                    session.countRows(statement.executeUpdate());
                    try (ResultSet keys = statement.getGeneratedKeys()) {
                        if (!keys.next()) {
                            throw skipped();
                        }
                        // The driver would count on by the step that the connection had when it was opened.
                        BigDecimal next = keys.getBigDecimal(1);
                        for (NewRow row : part.newRows()) {
                            row.entity()
                                    .change(
                                            key,
                                            key.fromStored(
                                                    ValueText.parse(next.toPlainString(), key.sqlType(), type.zone())));
                            next = next.add(step);
                        }
                    }
                    return true;
                });
    }

    private void insertAlone(NewRow row, List<Field> key) {
        List<Field> wanted = type.storedFields().stream()
                .filter(field -> field.generator() != null && field.generator().generatedKeys())
                .toList();
        List<Field> unknown = key.stream()
                .filter(field -> !row.sends(field)
                        && (field.generator() == null || field.generator() instanceof Generators.Identity))
                .toList();
        List<Field> reported = wanted.isEmpty() ? unknown : wanted;
        String[] columns = reported.isEmpty()
                ? null
                : reported.stream().map(field -> field.column().name()).toArray(String[]::new);
        session.with(parts.statement(parts.split(List.of(row)).get(0), List.of()), columns, statement -> {
            session.countRows(statement.executeUpdate());
            if (wanted.isEmpty() && !unknown.isEmpty()) {
                try (ResultSet keys = statement.getGeneratedKeys()) {
                    Row reportedKeys =
                            keys.next() ? new RowReader(session.dialect(), type, unknown, 1).read(keys) : new Row(type);
                    unknown.forEach(field -> row.entity().change(field, reportedKeys.value(field)));
                }
            }
            generated.afterInsert(row.row(), statement);
            return true;
        });
        for (Field field : key) {
            if (field.generator() instanceof Generators.Automatic<?> automatic
                    && !row.entity().has(field)) {
                generated.takeCurrent(field, row.row(), automatic.source());
            }
        }
    }

    private ValidationException skipped() {
        return new ValidationException(List.of(Violations.of(
                "skipped",
                "was not stored as it was sent: a trigger or rule of " + type
                        + " skipped it, or gave it another key")));
    }
}
