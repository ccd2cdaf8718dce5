package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ConflictException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.jdbc.LostRaceException;
import dev.rowgraph.internal.jdbc.Session;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.render.RowSql;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.Flaw;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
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
    private final TypeModel type;

    RowUpdater(Session session, TypeModel type) {
        this.session = session;
        this.type = type;
    }

    /** Writes each row's changes, and counts up its version. */
    void update(List<Node> nodes) {
        Field version = type.version();
        for (Node node : nodes) {
            List<Field> columns = new ArrayList<>(node.changes());
            if (version != null) {
                Object stored = requireNonNull(node.current).value(version);
                node.row.change(version, version.accept(stored instanceof Number number ? number.longValue() + 1 : 0));
                columns.add(version);
            }
            node.written = columns;
        }
        boolean guarded = !session.dialect().locks().holdsReadRows() && type.optimisticLocking();
        run(
                nodes.stream()
                        .map(node -> guarded
                                ? renderGuarded(node)
                                : render(node.identity, node.identityValues(), node.written, node.reset, node.row))
                        .toList(),
                guarded);
    }

    /** Where the look-up could not lock the row, the statement itself asks for the values that it found. */
    private Sql renderGuarded(Node node) {
        Row current = requireNonNull(node.current);
        List<Field> fields = new ArrayList<>(node.identity);
        List<@Nullable Object> values = new ArrayList<>(Arrays.asList(node.identityValues()));
        for (Field field : node.written) {
            if (current.has(field)
                    && !field.isConverted()
                    && field.sqlType().traits().isEmpty()
                    && COMPARED_EXACTLY.contains(field.sqlType().valueType())) {
                fields.add(field);
                values.add(current.value(field));
            }
        }
        return render(fields, values.toArray(), node.written, node.reset, node.row);
    }

    /** Sets the references that the inserts left null. */
    void closeCycles(List<Node> nodes) {
        List<Field> key = type.uniqueKeys().values().iterator().next();
        run(
                nodes.stream()
                        .map(node -> render(
                                key, key.stream().map(node.row::value).toArray(), node.withheld, Set.of(), node.row))
                        .toList(),
                false);
    }

    /** Sets references to null, so that the rows of a cycle can be deleted. */
    void clear(List<Dependency> references) {
        run(
                references.stream()
                        .map(reference -> render(
                                reference.child().identity,
                                reference.child().identityValues(),
                                reference.clearable(),
                                Set.of(),
                                new Row(type)))
                        .toList(),
                false);
    }

    private Sql render(
            List<Field> key, @Nullable Object[] keyValues, Collection<Field> columns, Set<Field> reset, Row values) {
        return RowSql.update(session.dialect(), key, keyValues, columns, reset, values);
    }

    private void run(List<Sql> statements, boolean guarded) {
        for (List<Sql> alike : statements.stream()
                .collect(Collectors.groupingBy(Sql::text, LinkedHashMap::new, Collectors.toList()))
                .values()) {
            for (int count : session.batch(alike)) {
                if (count > 1) {
                    throw new ConflictException(
                            count + " rows of " + type + " have the key of the row to change", null);
                } else if (count == 0 && guarded) {
                    throw new LostRaceException(
                            new ConflictException("A row of " + type + " was changed during the write", null), 1);
                } else if (count == 0) {
                    throw new ValidationException(
                            List.of(Flaw.of("skipped", "was not changed: a trigger or rule of " + type + " skipped it")
                                    .on(null)));
                }
            }
        }
    }
}
