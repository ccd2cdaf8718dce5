package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.LikePattern;
import dev.rowgraph.internal.type.SqlType;
import java.math.BigDecimal;
import java.util.List;

final class GenericComparisons extends Comparisons {
    GenericComparisons(ValueMapping values) {
        super(values);
    }

    @Override
    public void operand(Sql sql, SqlType type, Object value) {
        // A bare parameter takes the column's type, which would round or cut the value.
        if (value instanceof BigDecimal || value instanceof String || value instanceof byte[]) {
            sql.add("cast(? as " + GenericValues.holding(type, List.of(value)) + ")")
                    .parameter(type, value);
        } else {
            sql.value(type, value);
        }
    }

    @Override
    public String comparable(String expression, SqlType type) {
        return type.valueType() == ValueType.BINARY ? expression : super.comparable(expression, type);
    }

    @Override
    protected String asText(String expression, SqlType type) {
        if (type.valueType() == ValueType.TEXT && !type.is(SqlType.Trait.PADDED)) {
            return "cast(" + expression + " as varchar(" + GenericValues.LONGEST_VARCHAR + "))";
        }
        return "trim(trailing from cast(" + expression + " as char(254)))";
    }

    @Override
    public void like(Sql sql, String expression, SqlType type, LikePattern pattern, boolean ignoreCase) {
        String text = type.isPlainText() && !type.is(SqlType.Trait.PADDED) ? expression : asText(expression, type);
        String fold = ignoreCase ? "lower(@)" : "@";
        String parameter = "cast(? as varchar(" + GenericValues.LONGEST_VARCHAR + "))";
        sql.add(fold.replace("@", text) + " like " + fold.replace("@", parameter) + " escape '!'");
        sql.parameter(SqlType.of(ValueType.TEXT), pattern.forLike());
    }
}
