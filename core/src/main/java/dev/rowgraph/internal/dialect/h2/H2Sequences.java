package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;

final class H2Sequences extends Sequences {
    H2Sequences(ValueMapping values) {
        super(values);
    }

    @Override
    public String currentValueQuery(String sequence) {
        return "select current value for " + sequence;
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from SYSTEM_RANGE(1, ")
                .add(times)
                .add(")");
    }
}
