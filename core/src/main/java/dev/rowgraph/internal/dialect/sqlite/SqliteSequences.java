package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.Arrays;
import java.util.NavigableSet;
import org.jspecify.annotations.Nullable;

final class SqliteSequences extends Sequences {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    SqliteSequences(ValueMapping values) {
        super(values);
    }

    @Override
    public @Nullable String nextValue(String sequence) {
        return null;
    }

    @Override
    public @Nullable String currentValueQuery(String sequence) {
        return null;
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from json_each(")
                .value(TEXT, Arrays.toString(new int[times]))
                .add(")");
    }

    /** A new row's number is above all that the table holds. */
    @Override
    public void pass(Counter counter, NavigableSet<Long> keys, Runner runner) {}
}
