package dev.rowgraph.internal.render;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Inserts;
import dev.rowgraph.internal.dialect.Returning;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The statement that inserts rows of one type. */
public final class InsertSql {
    /** Stands for a value that the database is to choose. */
    public static final Object DEFAULT = new Object();

    private InsertSql() {}

    /**
     * @param columns none for one row of defaults
     * @param rows the stored values for the columns
     * @param returned the fields to give back, one row for each inserted row; may be none
     */
    public static Sql of(
            Dialect dialect, TypeModel type, List<Field> columns, List<@Nullable Object[]> rows, List<Field> returned) {
        SqlNames names = new SqlNames(dialect);
        Inserts inserts = dialect.inserts();
        String returnedList = returned.stream()
                .map(field -> dialect.values().selected(names.column(field), field.sqlType()))
                .collect(joining(", "));
        boolean wrapped = !returned.isEmpty() && inserts.returning() == Returning.FINAL_TABLE;
        Sql sql = dialect.sql().add(wrapped ? "select " + returnedList + " from final table (" : "");
        sql.add("insert into ").add(names.table(type));
        if (columns.isEmpty()) {
            sql.add(inserts.defaultValues());
        } else {
            boolean overrides = IntStream.range(0, columns.size())
                    .anyMatch(i ->
                            columns.get(i).isAlwaysGenerated() && rows.stream().anyMatch(row -> row[i] != DEFAULT));
            sql.add(" (")
                    .each(columns, ", ", field -> sql.add(names.column(field)))
                    .add(")");
            sql.add(overrides ? inserts.overridingIdentity() : "").add(" ");
            writeRows(sql, inserts, columns.stream().map(Field::sqlType).toList(), rows);
        }
        return sql.add(wrapped ? ")" : returned.isEmpty() ? "" : " returning " + returnedList);
    }

    private static void writeRows(Sql sql, Inserts inserts, List<SqlType> types, List<@Nullable Object[]> rows) {
        if (rows.size() > 1 && inserts.insertsFromArrays() && rows.stream().noneMatch(InsertSql::usesDefault)) {
            inserts.arraySource(sql, types, rows);
            return;
        }
        sql.add("values ").each(rows, ", ", row -> {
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

    /** Has a constraint checked only after the statements of a cycle, or at once again. */
    public static Sql setDeferred(Dialect dialect, TypeModel type, String constraint, boolean deferred) {
        return dialect.sql().add(dialect.transactions().setDeferred(type.table(), constraint, deferred));
    }
}
