package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.model.Field;
import org.jspecify.annotations.Nullable;

/** What an update does to one column. Values are in their stored form. */
public sealed interface Assignment {
    record Value(Field field, Operand<Object> value) implements Assignment {}

    record Null(Field field) implements Assignment {}

    record Increment(Field field, Operand<Object> amount) implements Assignment {}

    /** Raises a version column by one, or starts it at zero. */
    record NextVersion(Field field) implements Assignment {}

    Field field();

    /** @param value in the field's own class */
    static Assignment of(Field field, @Nullable Object value) {
        return value == null ? new Null(field) : new Value(field, Operand.of(field.toStored(value)));
    }
}
