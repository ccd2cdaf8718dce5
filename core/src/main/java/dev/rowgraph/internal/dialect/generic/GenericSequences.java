package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import java.util.StringJoiner;

final class GenericSequences extends Sequences {
    GenericSequences(ValueMapping values) {
        super(values);
    }

    @Override
    public String currentValueQuery(String sequence) {
        return "values (current value for " + sequence + ")";
    }

    @Override
    public Sql repeat(String expression, int times) {
        // Joins tables of ten digits to get the rows, since one long values list would overflow the parser.
        String digits = "(values (0), (1), (2), (3), (4), (5), (6), (7), (8), (9))";
        StringJoiner tables = new StringJoiner(", ");
        StringJoiner number = new StringJoiner(" + ");
        for (long weight = 1; weight == 1 || weight < times; weight *= 10) {
            tables.add(digits + " d" + weight + "(d)");
            number.add(weight + " * d" + weight + ".d");
        }
        return sql().add("select " + expression + " from " + tables + " where " + number + " < ")
                .add(times);
    }
}
