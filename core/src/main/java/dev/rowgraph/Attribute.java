package dev.rowgraph;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.type.Conversions;
import org.jspecify.annotations.Nullable;

/**
 * Names something that an entity holds. Handles are equal by type and name.
 *
 * @param <T> the class of the value
 * @since 1.0
 */
public sealed class Attribute<T> permits Column, Relation {
    private final EntityType type;
    private final String name;
    private final Class<T> valueClass;

    Attribute(EntityType type, String name, Class<T> valueClass) {
        this.type = type;
        this.name = requireNonNull(name, "name");
        this.valueClass = Conversions.boxed(requireNonNull(valueClass, "valueClass"));
    }

    public final EntityType type() {
        return type;
    }

    public final String name() {
        return name;
    }

    public final Class<T> valueClass() {
        return valueClass;
    }

    @Override
    public final boolean equals(@Nullable Object other) {
        return other instanceof Attribute<?> attribute && name.equals(attribute.name) && type.equals(attribute.type);
    }

    @Override
    public final int hashCode() {
        return 31 * type.hashCode() + name.hashCode();
    }

    @Override
    public final String toString() {
        return type + "." + name;
    }
}
