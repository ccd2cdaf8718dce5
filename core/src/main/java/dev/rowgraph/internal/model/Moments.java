package dev.rowgraph.internal.model;

import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Converts between points in time and the values of timestamp columns, with or without a zone. */
public final class Moments {
    private Moments() {}

    public static Object valueOf(Field field, Instant moment) {
        return field.fromStored(Conversions.convert(
                moment, field.sqlType().valueType().valueClass(), field.owner().zone()));
    }

    /** Null for a value that is no point in time, such as a zero date. */
    static @Nullable Instant instantOf(Field field, Object value) {
        try {
            return (Instant) Conversions.convert(
                    field.toStored(value), Instant.class, field.owner().zone());
        } catch (BadValueException noMoment) {
            return null;
        }
    }
}
