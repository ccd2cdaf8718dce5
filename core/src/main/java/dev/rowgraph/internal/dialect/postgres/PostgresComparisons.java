package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;

final class PostgresComparisons extends Comparisons {
    PostgresComparisons(ValueMapping values) {
        super(values);
    }

    @Override
    protected String asText(String expression, SqlType type) {
        return type.valueType() == ValueType.BINARY
                ? "convert_from(" + expression + ", 'UTF8')"
                : "cast(" + expression + " as text)";
    }

    @Override
    public void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase) {
        boolean text = PostgresValues.isVarying(type);
        match(sql, text ? expression : asText(expression, type), ignoreCase ? "ilike" : "like", pattern);
    }

    @Override
    public boolean comparesRows() {
        return true;
    }

    @Override
    public void compare(Sql sql, String expression, SqlType type, String operator, Object value) {
        if (!type.hasOwnOperators()) {
            super.compare(sql, expression, type, operator, value);
        } else if (operator.equals("<>")) {
            // An index's operators have none for this.
            compare(sql.add("(not "), expression, type, "=", value);
            sql.add(")");
        } else {
            operand(sql.add(leftSide(expression, type, operator)), type, value);
        }
    }

    /** The expression and one of the type's own operators. The cast is for a column of another type that refers to it. */
    static String leftSide(String expression, SqlType type, String symbol) {
        return "cast(" + expression + " as " + type.name() + ") "
                + type.operators().get(symbol) + " ";
    }
}
