package dev.rowgraph.internal.dialect;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;

/** Compares values and matches patterns. Expressions arrive quoted and qualified. */
public abstract class Comparisons {
    protected final ValueMapping values;

    protected Comparisons(ValueMapping values) {
        this.values = values;
    }

    /** The expression as something that the database can compare and sort: itself, or its text. */
    public String comparable(String expression, SqlType type) {
        return type.is(SqlType.Trait.UNORDERED) ? asText(expression, type) : expression;
    }

    /** The operator, between spaces, that matches a {@link #comparable} column with one of a {@link KeySets#keyTable}. */
    public String equality(SqlType column, SqlType key) {
        return " " + operator("=", column, key) + " ";
    }

    /** The SQL for a comparison, such as {@code =} or {@code <}, between expressions of two types. */
    public final String operator(String symbol, SqlType left, SqlType right) {
        return left.operators().equals(right.operators()) ? left.operators().getOrDefault(symbol, symbol) : symbol;
    }

    /** Writes {@code expression operator value}. A cursor uses {@link Ordering#compareAsSorted}. */
    public void compare(Sql sql, String expression, SqlType type, String operator, Object value) {
        operand(sql.add(comparable(expression, type)).add(" ").add(operator).add(" "), type, value);
    }

    /** Writes a value that is compared with a {@link #comparable} expression. */
    public void operand(Sql sql, SqlType type, Object value) {
        sql.add(comparable(values.placeholder(type), type)).parameter(type, value);
    }

    /** Writes a pattern match on the expression's text, which regards case unless told otherwise. */
    public abstract void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase);

    /** Whether {@code (a, b) > (?, ?)} works, and uses an index. */
    public boolean comparesRows() {
        return false;
    }

    /** The value's text, without padding. */
    protected abstract String asText(String expression, SqlType type);

    /** Writes {@code text operator ? escape '!'}. */
    protected static void match(Sql sql, String text, String operator, LikePattern pattern) {
        sql.add(text).add(" ").add(operator).add(" ");
        sql.value(SqlType.of(ValueType.TEXT), pattern.forLike()).add(" escape '!'");
    }
}
