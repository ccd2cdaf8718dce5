package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.sql.Sql;
import org.jspecify.annotations.Nullable;

/** Takes values from sequences and other generating expressions. */
public abstract class Sequences {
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
}
