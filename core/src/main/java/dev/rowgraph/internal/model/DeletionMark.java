package dev.rowgraph.internal.model;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** The column that says whether a row is soft-deleted: a timestamp that is null until then, or a boolean. */
@Spi
public record DeletionMark(Field field) {
    public boolean isTimestamp() {
        return field.sqlType().valueType() != ValueType.BOOLEAN;
    }

    /** The value of a row that is not deleted. */
    public @Nullable Object live() {
        return isTimestamp() ? null : field.fromStored(false);
    }

    public Object deletedAt(Instant moment) {
        return isTimestamp() ? Moments.valueOf(field, moment) : field.fromStored(true);
    }

    public boolean isSet(FieldValues row) {
        Object value = row.value(field);
        return value != null && !field.same(value, live());
    }

    /** When the row was deleted; null if the column does not tell. */
    public @Nullable Instant momentOf(FieldValues row) {
        Object value = row.value(field);
        return isTimestamp() && value != null ? Moments.instantOf(field, value) : null;
    }
}
