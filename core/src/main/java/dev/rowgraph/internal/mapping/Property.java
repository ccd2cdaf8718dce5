package dev.rowgraph.internal.mapping;

import java.util.Objects;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.TypeMismatchDataAccessException;

/** A record's component, or a mapped class's getter and setter. */
abstract sealed class Property permits ValueProperty, RelationProperty {

    /**
     * @param name the class and the property, for errors
     * @param index the place among the record's components
     * @param setter null for a record
     */
    record Access(
            String name,
            int index,
            Container container,
            Function<Object, @Nullable Object> getter,
            @Nullable BiConsumer<Object, @Nullable Object> setter) {}

    final int index;
    final Container container;
    private final Access access;

    Property(Access access) {
        this.access = access;
        index = access.index();
        container = access.container();
    }

    final @Nullable Object get(Object holder) {
        return access.getter().apply(holder);
    }

    final void set(Object holder, @Nullable Object value) {
        try {
            Objects.requireNonNull(access.setter()).accept(holder, value);
        } catch (NullPointerException refused) {
            if (value != null) {
                throw refused;
            }
            throw new TypeMismatchDataAccessException("The setter of " + this + " does not take null", refused);
        }
    }

    @Override
    public final String toString() {
        return access.name();
    }
}
