package dev.rowgraph;

import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.Conditions.Operator;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Order;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * An attribute that the database holds or computes, so that a select can filter and sort by it. As in SQL, no
 * comparison matches null: use {@link #isNull()}.
 *
 * @param <T> the class of the value
 * @since 1.0
 */
public sealed class Column<T> extends Attribute<T> permits TextColumn {
    Column(EntityType type, String name, Class<T> valueClass) {
        super(type, name, valueClass);
    }

    public final Condition equalTo(T value) {
        return compare(Operator.EQUAL, value);
    }

    public final Condition notEqualTo(T value) {
        return compare(Operator.NOT_EQUAL, value);
    }

    public final Condition lessThan(T value) {
        return compare(Operator.LESS, value);
    }

    public final Condition lessThanOrEqualTo(T value) {
        return compare(Operator.LESS_OR_EQUAL, value);
    }

    public final Condition greaterThan(T value) {
        return compare(Operator.GREATER, value);
    }

    public final Condition greaterThanOrEqualTo(T value) {
        return compare(Operator.GREATER_OR_EQUAL, value);
    }

    /** Both bounds are included. */
    public final Condition between(T lowest, T highest) {
        return greaterThanOrEqualTo(lowest).and(lessThanOrEqualTo(highest));
    }

    /** Takes any number of values. Without values it matches nothing. */
    public final Condition in(Collection<? extends T> values) {
        return new Conditions.In(this, values.stream().map(this::nonNull).toList());
    }

    @SafeVarargs
    public final Condition in(T... values) {
        return in(Arrays.asList(values));
    }

    public final Condition notIn(Collection<? extends T> values) {
        return Condition.not(in(values));
    }

    @SafeVarargs
    public final Condition notIn(T... values) {
        return notIn(Arrays.asList(values));
    }

    public final Condition isNull() {
        return new Conditions.IsNull(this);
    }

    public final Condition isNotNull() {
        return Condition.not(isNull());
    }

    /** Smallest first, and null last. */
    public final Order ascending() {
        return new OrderSpec(List.of(), this, false);
    }

    /** Null first, then the largest. */
    public final Order descending() {
        return new OrderSpec(List.of(), this, true);
    }

    private Condition compare(Operator operator, T value) {
        return new Conditions.Compare(this, operator, nonNull(value));
    }

    private Object nonNull(@Nullable Object value) {
        if (value == null) {
            throw new IllegalArgumentException(this + " is compared with null, which matches nothing; use isNull()");
        }
        return value;
    }
}
