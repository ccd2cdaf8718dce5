package dev.rowgraph.internal.write.run;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.render.InsertSql;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Shares out the new rows of one type among as few insert statements as the database allows. */
final class InsertParts {
    /** Beyond this a longer list of values saves nothing, and costs the parser memory. */
    private static final int MOST_ROWS_IN_VALUES = 1000;

    private static final int MOST_ROWS_IN_ARRAYS = 20_000;
    private static final int BYTES_AROUND_A_VALUE = 100;

    /** Rows that go in one statement, with their stored values for the columns. */
    record Part(List<NewRow> newRows, List<Field> columns, List<@Nullable Object[]> rows) {}

    private final Dialect dialect;
    private final TypeModel type;

    InsertParts(Dialect dialect, TypeModel type) {
        this.dialect = dialect;
        this.type = type;
    }

    /** Splits the rows where the database's limits demand it, and nowhere else. */
    List<Part> split(List<NewRow> newRows) {
        List<Field> columns = type.storedFields().stream()
                .filter(field -> newRows.stream().anyMatch(row -> row.sends(field)))
                .toList();
        List<Field> defaulted = columns.stream()
                .filter(field -> hasOwnDefault(field) && !newRows.stream().allMatch(row -> row.sends(field)))
                .toList();
        if (!defaulted.isEmpty() && !dialect.inserts().defaultInValues()) {
            return newRows.stream()
                    .collect(Collectors.groupingBy(
                            row -> defaulted.stream()
                                    .filter(field -> row.sends(field))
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
                newRows.stream().map(row -> values(row, listed)).toList();
        List<Part> parts = new ArrayList<>();
        int from = 0;
        while (from < rows.size()) {
            int to = end(rows, from, most);
            parts.add(new Part(newRows.subList(from, to), listed, rows.subList(from, to)));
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

    private static @Nullable Object[] values(NewRow row, List<Field> columns) {
        @Nullable Object[] values = new Object[columns.size()];
        for (int i = 0; i < values.length; i++) {
            Field field = columns.get(i);
            Object value = row.withheld().contains(field) ? null : row.entity().value(field);
            values[i] = !row.sends(field)
                    ? (takesDefault(field) ? InsertSql.DEFAULT : null)
                    : value == null ? null : field.toStored(value);
        }
        return values;
    }

    /** @param returned the fields to give back, one row for each inserted row; may be none */
    Sql statement(Part part, List<Field> returned) {
        return InsertSql.of(dialect, type, part.columns(), part.rows(), returned);
    }
}
