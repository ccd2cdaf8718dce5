package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;

final class H2Comparisons extends Comparisons {
    H2Comparisons(ValueMapping values) {
        super(values);
    }

    @Override
    public String equality(SqlType column, SqlType key) {
        // Otherwise an array that holds null would equal nothing.
        return column.valueType() == ValueType.ARRAY ? " is not distinct from " : super.equality(column, key);
    }

    @Override
    public void compare(Sql sql, String expression, SqlType type, String operator, Object value) {
        if (type.valueType() == ValueType.ARRAY && (operator.equals("=") || operator.equals("<>"))) {
            // Otherwise an array that holds null would equal nothing.
            sql.add("case when " + expression + " is distinct from null then ");
            super.compare(
                    sql, expression, type, operator.equals("=") ? "is not distinct from" : "is distinct from", value);
            sql.add(" end");
        } else {
            super.compare(sql, expression, type, operator, value);
        }
    }

    @Override
    protected String asText(String expression, SqlType type) {
        if (type.valueType() == ValueType.BINARY) {
            return "utf8tostring(cast(" + expression + " as binary varying))";
        }
        String text = "cast(" + expression + " as character varying)";
        return type.is(SqlType.Trait.PADDED) ? "rtrim(" + text + ")" : text;
    }

    @Override
    public void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase) {
        // Uses ilike, because H2's lower() follows the JVM's locale.
        boolean text = type.name().equals(H2Values.VARCHAR);
        match(sql, text ? expression : asText(expression, type), ignoreCase ? "ilike" : "like", pattern);
    }
}
