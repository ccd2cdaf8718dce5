package dev.rowgraph.internal.write;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Returning;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.render.SqlNames;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The statements that insert rows of one type. */
final class InsertSql {
    /** Stands for a value that the database is to choose. */
    private static final Object DEFAULT = new Object();

    /** Beyond this a longer list of values saves nothing, and costs the parser memory. */
    private static final int MOST_ROWS_IN_VALUES = 1000;

    private static final int MOST_ROWS_IN_ARRAYS = 20_000;
    private static final int BYTES_AROUND_A_VALUE = 100;

    /** Rows that go in one statement, with their stored values for the columns. */
    record Part(List<Node> nodes, List<Field> columns, List<@Nullable Object[]> rows) {}

    private final Dialect dialect;
    private final TypeModel type;

    InsertSql(Dialect dialect, TypeModel type) {
        this.dialect = dialect;
        this.type = type;
    }

    /** Splits the rows where the database's limits demand it, and nowhere else. */
    List<Part> split(List<Node> nodes) {
        List<Field> columns = type.storedFields().stream()
                .filter(field -> nodes.stream().anyMatch(node -> sends(node, field)))
                .toList();
        List<Field> defaulted = columns.stream()
                .filter(field -> hasOwnDefault(field) && !nodes.stream().allMatch(node -> sends(node, field)))
                .toList();
        if (!defaulted.isEmpty() && !dialect.inserts().defaultInValues()) {
            return nodes.stream()
                    .collect(Collectors.groupingBy(
                            node -> defaulted.stream()
                                    .filter(field -> sends(node, field))
                                    .toList(),
                            LinkedHashMap::new,
                            Collectors.toList()))
                    .values()
                    .stream()
                    .flatMap(alike -> split(alike).stream())
                    .toList();
        }
        // A row of nothing but defaults says "default" for one column: Derby has no other way, and rows can share a
        // statement.
        List<Field> listed = columns.isEmpty() && dialect.inserts().defaultInValues()
                ? type.storedFields().stream()
                        .filter(field -> !field.isComputed())
                        .limit(1)
                        .toList()
                : columns;
        int most = listed.isEmpty()
                ? 1
                : defaulted.isEmpty() && !columns.isEmpty() && dialect.inserts().insertsFromArrays()
                        ? MOST_ROWS_IN_ARRAYS
                        : Math.max(
                                1,
                                Math.min(
                                        MOST_ROWS_IN_VALUES,
                                        dialect.statements().maxParameters() / listed.size()));
        List<@Nullable Object[]> rows =
                nodes.stream().map(node -> values(node, listed)).toList();
        List<Part> parts = new ArrayList<>();
        int from = 0;
        while (from < rows.size()) {
            int to = end(rows, from, most);
            parts.add(new Part(nodes.subList(from, to), listed, rows.subList(from, to)));
            from = to;
        }
        return parts;
    }

    /** Where the statement ends that starts with this row. */
    private int end(List<@Nullable Object[]> rows, int from, int most) {
        long bytes = bytes(rows.get(from));
        int to = from + 1;
        for (; to < rows.size() && to - from < most; to++) {
            bytes += bytes(rows.get(to));
            if (bytes > dialect.statements().maxStatementBytes()) {
                break;
            }
        }
        return to;
    }

    /** The most that a row can take: a character has three bytes in UTF-8, and an escaped byte two. */
    private static long bytes(@Nullable Object[] row) {
        long bytes = 0;
        for (Object value : row) {
            bytes += BYTES_AROUND_A_VALUE
                    + (value instanceof String text
                            ? 3L * text.length()
                            : value instanceof byte[] binary ? 2L * binary.length : 0);
        }
        return bytes;
    }

    /** A value in an always-generated key is one that was fetched for it, since a caller's has been refused. */
    static boolean sends(Node node, Field field) {
        Generator<?> generator = field.generator();
        boolean insertable = field.insertable() || (field.isAlwaysGenerated() && node.imposed.contains(field));
        return insertable
                && (generator == null || generator.inserted())
                && (node.row.has(field) || node.withheld.contains(field));
    }

    /** Whether the database gives an absent value something else than null. */
    static boolean hasOwnDefault(Field field) {
        TableColumn column = field.column();
        return column.defaultSql() != null
                || column.identity() != TableColumn.Identity.NONE
                || column.computed()
                || field.generator() instanceof Generators.Identity
                || field.generator() instanceof Generators.Automatic;
    }

    /** MariaDB refuses the default of a column that has none, even where a trigger is about to fill it. */
    private static boolean takesDefault(Field field) {
        return field.generator() instanceof Generators.Automatic
                ? field.column().fillsItself()
                : hasOwnDefault(field);
    }

    private static @Nullable Object[] values(Node node, List<Field> columns) {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = columns.get(i);
            Object value = node.withheld.contains(field) ? null : node.row.value(field);
            values[i] = !sends(node, field)
                    ? (takesDefault(field) ? DEFAULT : null)
                    : value == null ? null : field.toStored(value);
        }
        return values;
    }

    /** @param returned the fields to give back, one row for each inserted row; may be none */
    Sql render(Part part, List<Field> returned) {
        SqlNames names = new SqlNames(dialect);
        Sql sql = dialect.sql();
        String table = names.table(type);
        String returnedList = returned.stream()
                .map(field -> dialect.values().selected(names.column(field), field.sqlType()))
                .collect(joining(", "));
        boolean wrapped = !returned.isEmpty() && dialect.inserts().returning() == Returning.FINAL_TABLE;
        sql.add(wrapped ? "select " + returnedList + " from final table (" : "")
                .add("insert into ")
                .add(table);
        if (part.columns().isEmpty()) {
            sql.add(dialect.inserts().defaultValues());
        } else {
            sql.add(" (")
                    .each(part.columns(), ", ", field -> sql.add(names.column(field)))
                    .add(")");
            boolean overrides = part.columns().stream()
                    .anyMatch(field ->
                            field.isAlwaysGenerated() && part.nodes().stream().anyMatch(node -> sends(node, field)));
            sql.add(overrides ? dialect.inserts().overridingIdentity() : "").add(" ");
            writeRows(sql, part);
        }
        return sql.add(wrapped ? ")" : returned.isEmpty() ? "" : " returning " + returnedList);
    }

    private void writeRows(Sql sql, Part part) {
        List<SqlType> types = part.columns().stream().map(Field::sqlType).toList();
        if (part.rows().size() > 1
                && dialect.inserts().insertsFromArrays()
                && part.rows().stream().noneMatch(InsertSql::usesDefault)) {
            dialect.inserts().arraySource(sql, types, part.rows());
            return;
        }
        sql.add("values ").each(part.rows(), ", ", row -> {
            for (int i = 0; i < row.length; i++) {
                sql.add(i == 0 ? "(" : ", ");
                if (row[i] == DEFAULT) {
                    sql.add("default");
                } else {
                    sql.value(types.get(i), row[i]);
                }
            }
            sql.add(")");
        });
    }

    private static boolean usesDefault(@Nullable Object[] row) {
        for (Object value : row) {
            if (value == DEFAULT) {
                return true;
            }
        }
        return false;
    }
}
