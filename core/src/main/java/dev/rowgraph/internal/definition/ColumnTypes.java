package dev.rowgraph.internal.definition;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.Converter;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Conversion;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.WireForm;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.internal.type.SqlType;
import java.time.ZoneId;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Fits the classes of handles to the types of columns. */
final class ColumnTypes {
    private static final Log LOG = LogFactory.getLog(Converter.class);

    private ColumnTypes() {}

    /** The type of a column that no catalogue describes. */
    static SqlType of(ColumnSpec<?> spec) {
        Class<?> stored = storedClass(spec);
        SqlType type = SqlType.holding(stored);
        type = type != null ? type : WireForm.standIn(stored);
        if (type == null) {
            throw new Mismatch("No SQL type holds a " + stored.getSimpleName() + ". Give it a converter.");
        }
        return type;
    }

    /** Null if a URL cannot give a value of this class. */
    static @Nullable SqlType ofConditionValue(Class<?> valueClass) {
        if (valueClass.isEnum()) {
            return SqlType.of(ValueType.ENUM).labelled(Conversions.enumNames(valueClass));
        }
        SqlType type = SqlType.holding(valueClass);
        return type != null ? type : WireForm.standIn(valueClass);
    }

    private static Class<?> storedClass(ColumnSpec<?> spec) {
        return spec.converter == null ? spec.handle.valueClass() : Conversions.boxed(spec.converter.columnClass());
    }

    /** From the class of the handle to that of the column. */
    static Conversion conversion(ColumnSpec<?> spec, SqlType type, ZoneId zone) {
        if (spec.converter instanceof OrdinalConverter<?> ordinal
                && type.valueType().valueClass() == String.class) {
            return through(ordinal.asText(), Conversion.NONE);
        }
        Conversion common = common(storedClass(spec), type, zone, spec.converter == null ? "handle" : "converter");
        return spec.converter == null ? common : through(spec.converter, common);
    }

    static boolean convertible(Class<?> valueClass, SqlType type) {
        Class<?> columnClass = type.valueType().valueClass();
        return Conversions.exists(valueClass, columnClass) && Conversions.exists(columnClass, valueClass);
    }

    static Conversion common(Class<?> valueClass, SqlType type, ZoneId zone, String source) {
        Class<?> columnClass = type.valueType().valueClass();
        if (valueClass == columnClass) {
            return Conversion.NONE;
        }
        Mismatch.unless(
                convertible(valueClass, type),
                "Its column holds " + columnClass.getSimpleName() + " values, but its " + source + " says "
                        + valueClass.getSimpleName() + ". Change that, or give it "
                        + (valueClass.isEnum() && type.isWholeNumber() ? "Converter.ordinal(…)." : "a converter."));
        Conversion conversion = Conversion.between(valueClass, columnClass, zone);
        return valueClass.isEnum() ? byName(valueClass, type, conversion) : conversion;
    }

    private static Conversion byName(Class<?> enumClass, SqlType type, Conversion toName) {
        List<String> names = Conversions.enumNames(enumClass);
        if (type.labels().isEmpty()) {
            for (String name : names) {
                Mismatch.unless(
                        type.size() == 0 || name.length() <= type.size(),
                        "Its column holds " + type.size() + " characters, too few for " + name + ".");
            }
            return toName;
        }
        Map<Object, String> labels = new HashMap<>();
        names.forEach(name -> labels.put(name, counterpart(name, type.labels(), "Its column has no label")));
        type.labels().forEach(label -> counterpart(label, names, enumClass.getSimpleName() + " has no constant"));
        return new Conversion(
                value -> requireNonNull(labels.get(toName.forward().apply(value))), toName.backward());
    }

    private static String counterpart(String name, List<String> others, String lack) {
        return Drafts.spelled(name, others, other -> other)
                .orElseThrow(() -> new Mismatch(lack + " '" + name + "'." + Suggestions.hint(name, others)));
    }

    @SuppressWarnings("unchecked")
    private static Conversion through(Converter<?, ?> given, Conversion common) {
        Converter<Object, Object> converter = (Converter<Object, Object>) given;
        return new Conversion(
                value -> common.forward().apply(guarded(converter::toColumn, value)),
                stored -> guarded(converter::fromColumn, common.backward().apply(stored)));
    }

    private static Object guarded(UnaryOperator<Object> direction, Object value) {
        try {
            return requireNonNull(direction.apply(value), "A converter must not return null");
        } catch (RuntimeException refused) {
            // The reason may reach a client, so the converter's own words go to the log alone.
            LOG.debug("A converter refused a value", refused);
            throw new BadValueException("is refused by its converter");
        }
    }
}
