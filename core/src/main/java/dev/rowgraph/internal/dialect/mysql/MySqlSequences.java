package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

final class MySqlSequences extends Sequences {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    private final boolean mariaDb;

    MySqlSequences(ValueMapping values, boolean mariaDb) {
        super(values);
        this.mariaDb = mariaDb;
    }

    @Override
    public @Nullable String nextValue(String sequence) {
        return mariaDb ? super.nextValue(sequence) : null;
    }

    @Override
    public @Nullable String currentValueQuery(String sequence) {
        return mariaDb ? "select previous value for " + sequence : null;
    }

    @Override
    public Sql repeat(String expression, int times) {
        return sql().add("select " + expression + " from json_table(")
                .value(TEXT, Arrays.toString(new int[times]))
                .add(", '$[*]' columns (n for ordinality)) j");
    }
}
