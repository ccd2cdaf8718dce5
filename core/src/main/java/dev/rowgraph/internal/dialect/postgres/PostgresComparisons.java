package dev.rowgraph.internal.dialect.postgres;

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
        return "cast(" + expression + " as text)";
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
}
