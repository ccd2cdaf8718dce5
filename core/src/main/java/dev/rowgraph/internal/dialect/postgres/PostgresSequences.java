package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;

final class PostgresSequences extends Sequences {
    PostgresSequences(ValueMapping values) {
        super(values);
    }

    @Override
    public String nextValue(String sequence) {
        return "nextval(" + literal(sequence) + ")";
    }

    @Override
    public String currentValueQuery(String sequence) {
        return "select currval(" + literal(sequence) + ")";
    }

    private static String literal(String text) {
        return "'" + text.replace("'", "''") + "'";
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from generate_series(1, ")
                .value(SqlType.of(ValueType.INTEGER), times)
                .add(")");
    }
}
