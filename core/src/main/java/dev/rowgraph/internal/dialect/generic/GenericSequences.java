package dev.rowgraph.internal.dialect.generic;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import java.util.NavigableSet;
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

    /**
     * The standard has no way to see where a counter is. HSQLDB's identity follows by itself. Derby's could be restarted,
     * but cannot be read any more once a restart has been rolled back.
     */
    @Override
    public void pass(Counter counter, NavigableSet<Long> keys, Runner runner) {
        if (counter.declaredSequence() == null) {
            return;
        }
        String nextValue = requireNonNull(nextValue(counter.declaredSequence()));
        long first = runner.numbers(repeat(nextValue, 1)).get(0);
        long last = first < keys.last() ? runner.numbers(repeat(nextValue, 1)).get(0) : first;
        long steps = last > first ? (keys.last() - last) / (last - first) : 0;
        if (steps > 0 && steps <= MOST_STEPS) {
            runner.numbers(repeat(nextValue, (int) steps));
        }
    }
}
