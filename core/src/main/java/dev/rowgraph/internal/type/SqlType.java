package dev.rowgraph.internal.type;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.Spi;
import java.math.BigInteger;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A column's type.
 *
 * @param name as the database spells it in a cast, without a length
 * @param size the most characters, bytes or digits; 0 for no limit
 * @param scale the most digits after the point; {@link #ANY_SCALE} for no limit
 * @param min the smallest whole number, where that is narrower than the Java class
 * @param collation the collation to give a parameter so that it compares as the column does; empty if none is needed
 * @param operators the SQL for {@code =}, {@code <} and the other comparisons, by symbol; empty if the symbols will do
 * @param referencedKey the {@linkplain Trait#UNTYPED untyped} key that it refers to, which tells a number from its text
 */
@Spi
public record SqlType(
        ValueType valueType,
        String name,
        int size,
        int scale,
        @Nullable BigInteger min,
        @Nullable BigInteger max,
        List<String> labels,
        @Nullable SqlType element,
        Set<Trait> traits,
        String collation,
        Map<String, String> operators,
        @Nullable KeyColumn referencedKey) {
    public static final int ANY_SCALE = Integer.MIN_VALUE;

    public record KeyColumn(String schema, String table, String column) {}

    public enum Trait {
        /** Filled up with spaces, which do not count in a comparison. */
        PADDED,
        /** Unknown to Rowgraph, and read and written as text. */
        OPAQUE,
        /** The database cannot sort or compare it, so its text is used. */
        UNORDERED,
        /** A floating point number that cannot be NaN. */
        NO_NAN,
        /** Holds no infinite number, and only the years 1 to 9999. */
        FINITE,
        /** Text that cannot hold the character zero. */
        NO_NUL,
        /** A decimal that is kept as a 64-bit integer or floating point number. */
        BINARY_DECIMAL,
        /** Holds numbers and text side by side, and is shown as text. See {@link UntypedValues}. */
        UNTYPED,
        /** Part of a primary key that the database allows to be null. Such rows sort first in both directions. */
        NULLABLE_KEY
    }

    public static SqlType of(ValueType valueType, String name) {
        return new SqlType(valueType, name, 0, ANY_SCALE, null, null, List.of(), null, Set.of(), "", Map.of(), null);
    }

    /** A type without a column behind it, whose name is empty. */
    public static SqlType of(ValueType valueType) {
        return of(valueType, "");
    }

    /** The type that holds this class without conversion; null if there is none. */
    public static @Nullable SqlType holding(Class<?> valueClass) {
        for (ValueType type : ValueType.values()) {
            if (type != ValueType.EMBEDDED && type.valueClass().isAssignableFrom(valueClass)) {
                return type == ValueType.ARRAY ? of(ValueType.TEXT).array("") : of(type);
            }
        }
        return null;
    }

    public SqlType sized(int newSize, int newScale) {
        return new SqlType(
                valueType,
                name,
                newSize,
                newScale,
                min,
                max,
                labels,
                element,
                traits,
                collation,
                operators,
                referencedKey);
    }

    public SqlType ranging(BigInteger lowest, BigInteger highest) {
        return new SqlType(
                valueType,
                name,
                size,
                scale,
                lowest,
                highest,
                labels,
                element,
                traits,
                collation,
                operators,
                referencedKey);
    }

    public SqlType ranging(long lowest, long highest) {
        return ranging(BigInteger.valueOf(lowest), BigInteger.valueOf(highest));
    }

    public SqlType labelled(List<String> newLabels) {
        return new SqlType(
                valueType,
                name,
                size,
                scale,
                min,
                max,
                List.copyOf(newLabels),
                element,
                traits,
                collation,
                operators,
                referencedKey);
    }

    public SqlType collated(String newCollation) {
        return new SqlType(
                valueType,
                name,
                size,
                scale,
                min,
                max,
                labels,
                element,
                traits,
                newCollation,
                operators,
                referencedKey);
    }

    public SqlType comparedBy(Map<String, String> newOperators) {
        return new SqlType(
                valueType,
                name,
                size,
                scale,
                min,
                max,
                labels,
                element,
                traits,
                collation,
                Map.copyOf(newOperators),
                referencedKey);
    }

    /** Whether it needs its {@link #operators}, which {@code in} and comparisons of rows cannot use. */
    public boolean hasOwnOperators() {
        return !operators.isEmpty();
    }

    public SqlType referringTo(KeyColumn key) {
        return new SqlType(valueType, name, size, scale, min, max, labels, element, traits, collation, operators, key);
    }

    public SqlType with(Trait trait) {
        Set<Trait> more = EnumSet.of(trait);
        more.addAll(traits);
        return new SqlType(
                valueType,
                name,
                size,
                scale,
                min,
                max,
                labels,
                element,
                Collections.unmodifiableSet(more),
                collation,
                operators,
                referencedKey);
    }

    /** The type of an array of this type. */
    public SqlType array(String arrayName) {
        Set<Trait> inherited = is(Trait.UNORDERED) ? Set.of(Trait.UNORDERED) : Set.of();
        return new SqlType(
                ValueType.ARRAY, arrayName, 0, ANY_SCALE, null, null, List.of(), this, inherited, "", Map.of(), null);
    }

    public boolean is(Trait trait) {
        return traits.contains(trait);
    }

    public SqlType requireElement() {
        return requireNonNull(element, "element");
    }

    public boolean isWholeNumber() {
        return valueType == ValueType.INTEGER || valueType == ValueType.LONG || valueType == ValueType.BIG_INTEGER;
    }

    public boolean isNumber() {
        return Number.class.isAssignableFrom(valueType.valueClass());
    }

    public boolean isFloatingPoint() {
        return valueType == ValueType.FLOAT || valueType == ValueType.DOUBLE;
    }

    /** The type of an array's elements, or of the values in a range; null for any other type. */
    public @Nullable SqlType contained() {
        return switch (name.replace("multi", "")) {
            case "int4range" -> of(ValueType.INTEGER);
            case "int8range" -> of(ValueType.LONG);
            case "numrange" -> of(ValueType.DECIMAL);
            case "daterange" -> of(ValueType.DATE);
            case "tsrange" -> of(ValueType.TIMESTAMP);
            case "tstzrange" -> of(ValueType.TIMESTAMP_WITH_ZONE);
            default -> element;
        };
    }

    /** Whether it is a document that the database has prepared for full text search. */
    public boolean isFullText() {
        return name.equals("tsvector");
    }

    /** Whether it is text that the database also treats as text. */
    public boolean isPlainText() {
        return valueType == ValueType.TEXT && !is(Trait.OPAQUE);
    }
}
