package dev.rowgraph.internal.model;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.SqlType;
import java.time.ZoneId;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The form that a field's values have as text and in JSON.
 *
 * @param conversion from the attribute's class to that of the type
 */
public record WireForm(SqlType type, Conversion conversion) {
    private static final List<ValueType> STAND_INS =
            List.of(ValueType.INTEGER, ValueType.TIMESTAMP_WITH_ZONE, ValueType.TEXT);

    static WireForm of(Class<?> valueClass, @Nullable SqlType stored, Conversion toStored, ZoneId zone) {
        if (stored != null && stored.valueType().valueClass() == valueClass) {
            return new WireForm(stored, Conversion.NONE);
        } else if (valueClass.isEnum()) {
            return new WireForm(
                    SqlType.of(ValueType.ENUM).labelled(Conversions.enumNames(valueClass)),
                    Conversion.between(valueClass, String.class, zone));
        }
        SqlType own = SqlType.holding(valueClass);
        if (own != null) {
            return new WireForm(own, Conversion.NONE);
        }
        SqlType standIn = standIn(valueClass);
        if (standIn != null) {
            return new WireForm(
                    standIn, Conversion.between(valueClass, standIn.valueType().valueClass(), zone));
        }
        return stored != null
                ? new WireForm(stored, toStored)
                : new WireForm(
                        SqlType.of(ValueType.TEXT),
                        new Conversion(Object::toString, text -> Conversions.convert(text, valueClass, zone)));
    }

    /** The type that a common conversion leads to, from a class that no type holds; null if there is none. */
    public static @Nullable SqlType standIn(Class<?> valueClass) {
        return STAND_INS.stream()
                .filter(type -> Conversions.exists(valueClass, type.valueClass()))
                .findFirst()
                .map(SqlType::of)
                .orElse(null);
    }
}
