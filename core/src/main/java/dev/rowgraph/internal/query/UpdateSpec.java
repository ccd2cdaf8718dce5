package dev.rowgraph.internal.query;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Update;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * The value behind an {@link Update}.
 *
 * @param revisions make each row's new value from its stored one, in Java
 */
@Spi
public record UpdateSpec(
        EntityType type,
        Condition condition,
        Map<Column<?>, @Nullable Object> values,
        Map<Column<?>, Number> increments,
        Map<Column<?>, UnaryOperator<@Nullable Object>> revisions,
        Map<Column<?>, Column<?>> expressions)
        implements Update {
    @Override
    public <T> UpdateSpec set(Column<T> column, @Nullable T value) {
        requireUnused(column);
        Map<Column<?>, @Nullable Object> more = new LinkedHashMap<>(values);
        more.put(column, value);
        return new UpdateSpec(type, condition, Collections.unmodifiableMap(more), increments, revisions, expressions);
    }

    @Override
    public <T extends Number> UpdateSpec increment(Column<T> column, T amount) {
        requireUnused(column);
        Map<Column<?>, Number> more = new LinkedHashMap<>(increments);
        more.put(column, requireNonNull(amount, "amount"));
        return new UpdateSpec(type, condition, values, Collections.unmodifiableMap(more), revisions, expressions);
    }

    public UpdateSpec withExpression(Column<?> column, Column<?> expression) {
        requireUnused(column);
        Map<Column<?>, Column<?>> more = new LinkedHashMap<>(expressions);
        more.put(column, requireNonNull(expression, "expression"));
        return new UpdateSpec(type, condition, values, increments, revisions, Collections.unmodifiableMap(more));
    }

    private void requireUnused(Column<?> column) {
        if (values.containsKey(column) || increments.containsKey(column) || expressions.containsKey(column)) {
            throw new IllegalArgumentException("The update changes " + column + " twice");
        }
    }
}
