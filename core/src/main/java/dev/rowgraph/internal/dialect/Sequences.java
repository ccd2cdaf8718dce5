package dev.rowgraph.internal.dialect;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.sql.Sql;
import java.util.List;
import java.util.NavigableSet;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Takes values from sequences and other generating expressions, and moves counters on. */
public abstract class Sequences {
    /** The most values that are taken from a sequence only to move it on. */
    protected static final long MOST_STEPS = 1_000_000;

    /**
     * What generates the values of a column.
     *
     * @param declaredSequence null where the column's own identity or default does
     */
    public record Counter(
            Table table, TableColumn column, @Nullable String declaredSequence) {}

    /** Runs statements in the write's transaction. */
    public interface Runner {
        /** The values of all rows, one after the other. */
        List<Long> numbers(Sql query);

        /** Only warns if it fails, which must leave the transaction as it is. */
        void runIfAllowed(Sql statement);
    }

    private final ValueMapping values;

    protected Sequences(ValueMapping values) {
        this.values = values;
    }

    protected final Sql sql() {
        return new Sql(values::placeholder);
    }

    /** The expression for the next value of a sequence that is named as SQL would name it; null without sequences. */
    public @Nullable String nextValue(String sequence) {
        return "next value for " + sequence;
    }

    /** A query for the value that this connection last took from the sequence; null without sequences. */
    public abstract @Nullable String currentValueQuery(String sequence);

    /** A query that evaluates the expression this many times, one row each. */
    public abstract Sql repeat(String expression, int times);

    /**
     * Moves a counter on until it will give none of these keys, and never back. One that counts down or goes round stays,
     * and so does one that follows given keys by itself.
     */
    public abstract void pass(Counter counter, NavigableSet<Long> keys, Runner runner);

    /**
     * The counter's sequence as SQL would name it; null if it has none.
     *
     * @param call matches a default that is nothing but the next value, with the name as its group
     */
    protected static @Nullable String sequenceOf(Counter counter, Pattern call) {
        Matcher matcher = call.matcher(requireNonNullElse(counter.column().nextValueSql(), ""));
        return counter.declaredSequence() != null
                ? counter.declaredSequence()
                : matcher.matches() ? matcher.group(1) : null;
    }

    /** The highest key that a counter has yet to reach; null if there is none. To pass one at its very end would use it up. */
    protected static @Nullable Long highestAhead(NavigableSet<Long> keys, long next, long step, long most) {
        Long highest = step > 0 ? keys.floor(most - step) : null;
        return highest != null && highest >= next ? highest : null;
    }
}
