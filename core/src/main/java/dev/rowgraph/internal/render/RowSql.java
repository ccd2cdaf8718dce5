package dev.rowgraph.internal.render;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.FieldValues;
import dev.rowgraph.internal.sql.Sql;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Statements about stored rows that are found by their values, so that they have no source to narrow. */
public final class RowSql {
    private RowSql() {}

    /**
     * @param key with the values, in which null equals null
     * @param reset those of the columns that get their default
     */
    public static Sql update(
            Dialect dialect,
            List<Field> key,
            @Nullable Object[] keyValues,
            Collection<Field> columns,
            Set<Field> reset,
            FieldValues values) {
        SqlNames names = new SqlNames(dialect);
        Sql sql = dialect.sql()
                .add("update ")
                .add(names.table(key.get(0).owner()))
                .add(" set ");
        sql.each(columns, ", ", field -> {
            sql.add(names.column(field)).add(" = ");
            Object value = values.value(field);
            if (reset.contains(field)) {
                sql.add(dialect.inserts().defaultOf(field.column()));
            } else {
                sql.value(field.sqlType(), value == null ? null : field.toStored(value));
            }
        });
        return where(sql, dialect, key, keyValues);
    }

    /** Selects what the database's defaults would be for these columns of the row. */
    public static Sql defaults(Dialect dialect, List<Field> columns, List<Field> key, @Nullable Object[] keyValues) {
        Sql sql = dialect.sql().add("select ");
        sql.each(
                columns,
                ", ",
                field -> sql.add(dialect.values()
                        .selected(dialect.inserts().defaultExpression(field.column()), field.sqlType())));
        return where(
                sql.add(" from ").add(new SqlNames(dialect).table(key.get(0).owner())), dialect, key, keyValues);
    }

    /** Selects the highest or the lowest value of a column, among the rows that have these values in other columns. */
    public static Sql extreme(
            Dialect dialect, Field column, boolean highest, List<Field> scope, @Nullable Object[] scopeValues) {
        String value = (highest ? "max(" : "min(") + new SqlNames(dialect).column(column) + ")";
        return where(select(dialect, column, value), dialect, scope, scopeValues);
    }

    /** Selects the values of a column in order, among the rows that have these values in other columns. */
    public static Sql ascending(Dialect dialect, Field column, List<Field> scope, @Nullable Object[] scopeValues) {
        String name = new SqlNames(dialect).column(column);
        return where(select(dialect, column, name), dialect, scope, scopeValues)
                .add(" order by ")
                .add(name);
    }

    private static Sql select(Dialect dialect, Field column, String value) {
        return dialect.sql()
                .add("select ")
                .add(dialect.values().selected(value, column.sqlType()))
                .add(" from ")
                .add(new SqlNames(dialect).table(column.owner()));
    }

    private static Sql where(Sql sql, Dialect dialect, List<Field> key, @Nullable Object[] keyValues) {
        SqlNames names = new SqlNames(dialect);
        for (int i = 0; i < key.size(); i++) {
            Field field = key.get(i);
            Object value = keyValues[i];
            sql.add(i == 0 ? " where " : " and ");
            if (value == null) {
                sql.add(names.column(field)).add(" is null");
            } else {
                dialect.comparisons().compare(sql, names.column(field), field.sqlType(), "=", field.toStored(value));
            }
        }
        return sql;
    }
}
