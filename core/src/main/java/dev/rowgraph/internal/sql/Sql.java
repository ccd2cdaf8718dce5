package dev.rowgraph.internal.sql;

import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A statement that is being written. Values only ever enter it as parameters. */
public final class Sql {
    private final StringBuilder text = new StringBuilder(64);
    private final List<Parameter> parameters = new ArrayList<>(4);
    private final Function<SqlType, String> placeholders;
    private @Nullable Gaps gaps;
    private List<Object> values = List.of();
    private @Nullable String finished;

    /** @param placeholders gives the {@code ?} for a type, with whatever cast it needs */
    public Sql(Function<SqlType, String> placeholders) {
        this.placeholders = placeholders;
    }

    /** From now on, the marks of these gaps in a fragment are filled in with these values. */
    public Sql filling(Gaps prepared, List<Object> given) {
        gaps = prepared;
        values = given;
        return this;
    }

    public Sql add(String fragment) {
        if (gaps == null || fragment.indexOf(Gaps.MARK) < 0) {
            text.append(fragment);
        } else {
            gaps.parse(fragment).fill(this, values);
        }
        return this;
    }

    public Sql add(long number) {
        text.append(number);
        return this;
    }

    /** Adds a placeholder and its value. */
    public Sql value(SqlType type, @Nullable Object value) {
        return add(placeholders.apply(type)).parameter(type, value);
    }

    /** Adds the value of a {@code ?} that the caller writes. */
    public Sql parameter(@Nullable SqlType type, @Nullable Object value) {
        parameters.add(new Parameter(type, value));
        return this;
    }

    /** Writes each item, with the separator between them. */
    public <T> Sql each(Iterable<T> items, String separator, Consumer<T> writer) {
        String pending = "";
        for (T item : items) {
            text.append(pending);
            writer.accept(item);
            pending = separator;
        }
        return this;
    }

    public List<Parameter> parameters() {
        return parameters;
    }

    /** Ends the writing, with a text that has the same placeholders. A driver finds a reused text faster in its cache. */
    public Sql finishedAs(String statement) {
        finished = statement;
        return this;
    }

    public String text() {
        return finished != null ? finished : text.toString();
    }
}
