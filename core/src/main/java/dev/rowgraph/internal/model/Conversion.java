package dev.rowgraph.internal.model;

import dev.rowgraph.internal.type.Conversions;
import java.time.ZoneId;
import java.util.function.UnaryOperator;

/** Turns an attribute's values into another form and back. Neither direction sees null. */
public record Conversion(UnaryOperator<Object> forward, UnaryOperator<Object> backward) {
    public static final Conversion NONE = new Conversion(UnaryOperator.identity(), UnaryOperator.identity());

    /** One of the common conversions, from the attribute's class to the other. */
    public static Conversion between(Class<?> valueClass, Class<?> otherClass, ZoneId zone) {
        return new Conversion(
                value -> Conversions.convert(value, otherClass, zone),
                other -> Conversions.convert(other, valueClass, zone));
    }
}
