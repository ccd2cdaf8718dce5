package dev.rowgraph.internal.mapping;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.ComputedSlots;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.pass.Access;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.TypeMismatchDataAccessException;

/** A property that holds an attribute's value. */
final class ValueProperty extends Property {
    final Field field;
    private final Class<?> boxed;
    private final boolean primitive;
    private final boolean inSlot;
    private final boolean embedded;
    private final boolean computed;

    /** For an array, the class that its elements are converted to; null if they need no conversion. */
    private final @Nullable Class<?> elementClass;

    /** What a generated column's property holds until it has a value, where that is not null: a primitive's zero. */
    private final @Nullable Object unset;

    ValueProperty(
            Access access, Field field, Class<?> declared, @Nullable Class<?> elementClass, @Nullable Object blank) {
        super(access);
        this.field = field;
        this.elementClass = elementClass;
        boxed = Conversions.boxed(declared);
        primitive = declared.isPrimitive();
        inSlot = field.isSelectable();
        embedded = field.isEmbedded();
        computed = field.isAdHoc();
        unset = field.isGenerated() && blank instanceof Number number && number.doubleValue() == 0 ? blank : null;
    }

    boolean isLoaded(Row row) {
        return computed
                ? ComputedSlots.find(row, field.name()) != null
                : row.shows(field) || field.origin() instanceof Origin.Transient;
    }

    /** The row's value, as the property holds it. */
    @Nullable
    Object read(Row row) {
        Object value = computed
                ? row.value(requireNonNull(ComputedSlots.find(row, field.name()), field.name()))
                : inSlot ? row.value(field) : row.shown(field);
        if (value == null) {
            if (primitive) {
                throw mismatch("is null", null);
            }
        } else if (value.getClass() != boxed || elementClass != null) {
            value = convert(value);
        }
        return container.wrap(value);
    }

    private Object convert(Object value) {
        if (value instanceof BadValue badValue) {
            throw mismatch(badValue.reason(), null);
        }
        try {
            return elementClass != null
                    ? convertElements(value, elementClass)
                    : Conversions.convert(value, boxed, field.owner().zone());
        } catch (BadValueException bad) {
            throw mismatch(bad.reason(), bad);
        }
    }

    private Object convertElements(Object array, Class<?> to) {
        return ((List<?>) array)
                .stream()
                        .map(element -> element == null
                                ? null
                                : Conversions.convert(element, to, field.owner().zone()))
                        .toList();
    }

    private DataAccessException mismatch(String reason, @Nullable Throwable cause) {
        return new TypeMismatchDataAccessException(
                this + " (" + (primitive ? "a primitive" : boxed.getSimpleName()) + ") cannot hold a value of " + field
                        + ": it " + reason,
                cause);
    }

    /** Gives the row the object's value. */
    void write(Object holder, Row row, ClassWrite.Kind kind) {
        Object value = container.unwrap(get(holder));
        Object accepted = value == null ? null : accept(value);
        if (embedded) {
            row.assign(field, accepted);
            field.leaves().stream()
                    .filter(leaf -> row.value(leaf) == null && kind.omitsNull(leaf))
                    .forEach(row::clear);
        } else if ((value != null && !value.equals(unset)) || !kind.omitsNull(field)) {
            row.put(field, accepted == null || !inSlot ? accepted : Values.detached(accepted));
        }
    }

    private Object accept(Object value) {
        if (value.getClass() == field.valueClass()) {
            return value;
        }
        try {
            return elementClass != null
                    ? convertElements(value, field.elementType().orElseThrow().valueClass())
                    : Conversions.convert(
                            value, field.valueClass(), field.owner().zone());
        } catch (BadValueException bad) {
            // Validation reports it with its path, together with all else that is wrong.
            return new BadValue(String.valueOf(value), bad.reason());
        }
    }
}
