package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.Arrays;
import java.util.List;
import java.util.NavigableSet;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

final class MySqlSequences extends Sequences {
    private static final SqlType TEXT = SqlType.of(ValueType.TEXT);

    private static final Pattern CALL = Pattern.compile("nextval\\(([^()]+)\\)");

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

    /** An auto-increment follows by itself, and MariaDB's {@code setval} never goes back. */
    @Override
    public void pass(Counter counter, NavigableSet<Long> keys, Runner runner) {
        // A default that takes from a sequence shows a MariaDB server, whatever the driver.
        String sequence = mariaDb || counter.declaredSequence() == null ? sequenceOf(counter, CALL) : null;
        List<Long> state = sequence == null
                ? List.of()
                : runner.numbers(sql().add("select minimum_value, increment, maximum_value from " + sequence
                        + " where cycle_option = 0"));
        // An increment of 0 stands for that of auto-increments.
        Long key = state.isEmpty()
                ? null
                : highestAhead(keys, state.get(0), state.get(1) == 0 ? 1 : state.get(1), state.get(2));
        if (key != null) {
            runner.numbers(sql().add("select setval(" + sequence + ", " + key + ")"));
        }
    }
}
