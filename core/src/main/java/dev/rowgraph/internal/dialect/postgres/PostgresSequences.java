package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.dialect.Sequences;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.sql.Sql;
import dev.rowgraph.internal.type.SqlType;
import java.util.List;
import java.util.NavigableSet;
import java.util.regex.Pattern;

final class PostgresSequences extends Sequences {
    private static final Pattern CALL = Pattern.compile("nextval\\('((?:[^']|'')*+)'(?:::regclass)?\\)");

    /** Up to here a sequence is moved by taking its values, which no rival can undo. */
    private static final long FEW_STEPS = 10_000;

    /** An identity needs no right to its sequence, so the user may have none. */
    private static final String STATE = """
            select seqincrement, seqmax,
                   coalesce(case when has_sequence_privilege(seqrelid, 'USAGE') then pg_sequence_last_value(seqrelid) end, seqstart - 1),
                   has_sequence_privilege(seqrelid, 'UPDATE')::int, seqrelid::bigint
            from pg_sequence where seqrelid = to_regclass(?) and not seqcycle and has_sequence_privilege(seqrelid, 'USAGE')""";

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

    @Override
    public void pass(Counter counter, NavigableSet<Long> keys, Runner runner) {
        String named = sequenceOf(counter, CALL);
        String sequence = named == null || counter.declaredSequence() != null ? named : named.replace("''", "'");
        List<Long> state = sequence == null
                ? List.of()
                : runner.numbers(sql().add(STATE).parameter(SqlType.of(ValueType.TEXT), sequence));
        Long key = state.isEmpty() ? null : highestAhead(keys, state.get(2), state.get(0), state.get(1));
        if (sequence == null || key == null || key.equals(state.get(2))) {
            return;
        }
        long step = state.get(0);
        // After a restart, only taking a value tells where the sequence is.
        long last = runner.numbers(sql().add("select " + nextValue(sequence))).get(0);
        if ((key - last) / step > FEW_STEPS && state.get(3) == 1) {
            last = jump(state.get(4), key - (key - last) % step, step, runner);
        }
        long steps = (key - last) / step;
        if (steps > 0 && steps <= MOST_STEPS) {
            runner.numbers(sql().add("select max(" + nextValue(sequence) + ") from generate_series(1, " + steps + ")"));
        }
    }

    /**
     * Sets the sequence, and returns its last value. Since {@code setval} would also move it back, those who jump take
     * turns, and jump only from so far away that no rival's rows can pass the target within the statement.
     */
    private long jump(long sequence, long target, long step, Runner runner) {
        runner.numbers(
                sql().add("select 1 from pg_advisory_xact_lock('pg_class'::regclass::int, " + (int) sequence + ")"));
        String last = "pg_sequence_last_value(" + sequence + ")";
        return runner.numbers(sql().add("select case when " + last + " < " + (target - FEW_STEPS / 2 * step)
                        + " then setval(" + sequence + ", " + target + ") else " + last + " end"))
                .get(0);
    }
}
