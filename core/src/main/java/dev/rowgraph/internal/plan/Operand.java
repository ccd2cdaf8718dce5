package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.Spi;
import java.util.List;

/**
 * A value in a plan, or the place of one in a plan's shape.
 *
 * @param <T> the class of the value
 */
@Spi
public sealed interface Operand<T> {
    record Value<T>(T value) implements Operand<T> {
        @Override
        public T in(List<Object> values) {
            return value;
        }
    }

    record Slot<T>(int index) implements Operand<T> {
        @Override
        @SuppressWarnings("unchecked")
        public T in(List<Object> values) {
            return (T) values.get(index);
        }
    }

    static <T> Operand<T> of(T value) {
        return new Value<>(value);
    }

    /** The value, given those that were taken out of the plan. */
    T in(List<Object> values);

    /** The value, in a plan that still holds its values. */
    default T value() {
        return in(List.of());
    }
}
