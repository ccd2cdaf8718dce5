package dev.rowgraph.model;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.query.Select;
import java.text.Collator;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What the models need to know about rows that may be loaded only in part. */
final class Rows {
    private static final Pattern NAMING = Pattern.compile("name|title|label|(first|last|full|display)Name");

    private Rows() {}

    /** The value, or null where it was not loaded or does not fit its Java class. */
    static <T> @Nullable T valueOf(Entity row, Attribute<T> attribute) {
        try {
            return row.contains(attribute) ? row.get(attribute) : null;
        } catch (IllegalStateException badValue) {
            return null;
        }
    }

    /** Whether the row has a reference or a column that was not read. */
    static boolean lacks(Entity row, Attribute<?> attribute) {
        return !row.contains(attribute)
                && (attribute instanceof Column || (attribute instanceof ToOne && !row.isNull(attribute)));
    }

    /** The foreign keys that a type holds. */
    static List<ToOne> references(TypeInfo type) {
        return type.relations().stream()
                .filter(RelationInfo::owning)
                .map(relation -> (ToOne) relation.relation())
                .toList();
    }

    /** The columns that a select loads unasked. */
    static List<Attribute<?>> eagerColumns(TypeInfo type) {
        return type.attributes().stream()
                .filter(info -> info.attribute() instanceof Column && !info.lazy())
                .<Attribute<?>>map(AttributeInfo::attribute)
                .toList();
    }

    /** The searchable text columns, or else all text columns that are not lazy. */
    static List<TextColumn> searchColumns(TypeInfo type) {
        List<AttributeInfo> texts = type.attributes().stream()
                .flatMap(Rows::parts)
                .filter(info -> info.attribute() instanceof TextColumn && info.valueType() == ValueType.TEXT)
                .toList();
        boolean declared = texts.stream().anyMatch(AttributeInfo::searchable);
        return texts.stream()
                .filter(info -> declared ? info.searchable() : !info.lazy())
                .map(info -> (TextColumn) info.attribute())
                .toList();
    }

    /** The columns that best name a row: those called a name or a title, or else the first required text. */
    static List<TextColumn> labelColumns(TypeInfo type) {
        List<TextColumn> texts = searchColumns(type).stream()
                .filter(column -> references(type).stream()
                        .noneMatch(
                                reference -> type.relation(reference).columns().containsKey(column)))
                .toList();
        List<TextColumn> names = texts.stream()
                .filter(column -> NAMING.matcher(column.name()).matches())
                .limit(2)
                .toList();
        return names.isEmpty()
                ? texts.stream()
                        .filter(column -> !type.attribute(column).nullable())
                        .limit(1)
                        .toList()
                : names;
    }

    private static Stream<AttributeInfo> parts(AttributeInfo info) {
        return info.parts().isEmpty() ? Stream.of(info) : info.parts().stream().flatMap(Rows::parts);
    }

    static Select including(Select select, List<ToOne> references) {
        Select result = select;
        for (ToOne reference : references) {
            result = result.include(reference);
        }
        return result;
    }

    static List<Entity> immutable(Collection<? extends Entity> rows) {
        return rows.stream().map(Entity::immutable).toList();
    }

    static void requireType(EntityType expected, Entity row) {
        if (!row.type().equals(expected)) {
            throw new IllegalArgumentException("Expected an entity of type " + expected + ", not " + row.type());
        }
    }

    /** Ascending with null last. Text and labels are in the order of the user's language. */
    @SuppressWarnings("unchecked")
    static Comparator<@Nullable Object> valueOrder(ModelContext context) {
        Collator collator = Collator.getInstance();
        return Comparator.nullsLast((first, second) -> {
            if (first instanceof byte[] some && second instanceof byte[] others) {
                return Arrays.compareUnsigned(some, others);
            }
            if (first instanceof Entity one && second instanceof Entity other) {
                return context.labelColumns(one.type()).isEmpty()
                        ? one.compareTo(other)
                        : collator.compare(context.label(one), context.label(other));
            }
            return first instanceof String || !(first instanceof Comparable)
                    ? collator.compare(String.valueOf(first), String.valueOf(second))
                    : ((Comparable<Object>) first).compareTo(second);
        });
    }

    /** A limit on rows, which null lifts. */
    static Value<Integer> limit(int initial) {
        Value<Integer> limit = Value.nullable(initial);
        limit.addValidator(rows -> {
            if (rows != null && rows < 1) {
                throw new IllegalArgumentException("The limit must be at least 1, not " + rows);
            }
        });
        return limit;
    }
}
