package dev.rowgraph.internal.entity;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.Conversions;
import java.util.Collections;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What a row shows for an attribute: checked for being loaded, folded, derived and converted. */
final class RowReading {
    private RowReading() {}

    /** The value in the attribute's own class. */
    static @Nullable Object read(Row row, Member member) {
        if (member instanceof Link link) {
            return link.toMany()
                    ? Collections.unmodifiableList(loadedMembers(row, link).rows())
                    : toOne(row, link);
        }
        Field field = (Field) member;
        Object slot = row.values[field.slot()];
        if (slot != null) {
            return row.frozen && slot instanceof byte[] bytes ? bytes.clone() : Slots.unwrap(slot);
        } else if (field.origin() instanceof Origin.Derived derived) {
            return derived.function().apply(row);
        } else if (field.origin() instanceof Origin.Embedded embedded) {
            @Nullable
            Object[] parts = field.partFields().stream()
                    .map(part -> fitting(part, read(row, part)))
                    .toArray();
            return Stream.of(parts).allMatch(Objects::isNull)
                    ? null
                    : embedded.fold().apply(parts);
        } else if (field.isSelectable() && row.exists()) {
            throw new IllegalStateException(field + " was not loaded. Name it in the select's attributes(…).");
        }
        return null;
    }

    /** The value in the class of the handle. */
    static <T> @Nullable T as(Attribute<T> attribute, Member member, @Nullable Object value) {
        if (value == null || attribute.valueClass().isInstance(value)) {
            return attribute.valueClass().cast(value);
        }
        try {
            return attribute
                    .valueClass()
                    .cast(Conversions.convert(
                            requireNonNull(fitting(member, value)),
                            attribute.valueClass(),
                            member.owner().zone()));
        } catch (BadValueException bad) {
            throw new IllegalStateException(
                    attribute + " does not fit its handle's class "
                            + attribute.valueClass().getSimpleName() + ": it " + bad.reason(),
                    bad);
        }
    }

    private static @Nullable Object fitting(Member member, @Nullable Object value) {
        if (value instanceof BadValue badValue) {
            throw new IllegalStateException(
                    member + " holds a value that " + badValue.reason() + ". formatted(…) gives its text.");
        }
        return value;
    }

    static Members loadedMembers(Row row, Link link) {
        Members members = row.members(link);
        if (members == null || !members.loaded()) {
            throw notLoaded(link);
        }
        return members;
    }

    private static @Nullable Row toOne(Row row, Link link) {
        if (row.has(link)) {
            return row.related(link);
        }
        boolean knownNull = link.owning() ? knowsColumns(row, link) && References.isNull(row, link) : !row.exists();
        if (!knownNull) {
            throw notLoaded(link);
        }
        return null;
    }

    static boolean knowsColumns(Row row, Link link) {
        return !row.exists() || link.sourceFields().stream().allMatch(row::has);
    }

    static IllegalStateException notLoaded(Link link) {
        return new IllegalStateException(link + " was not loaded. Add include(" + link.name() + ") to the select.");
    }

    static boolean contains(Row row, Member member) {
        if (member instanceof Link link) {
            Members members = row.members(link);
            return members != null ? members.loaded() : row.has(link);
        }
        Field field = (Field) member;
        if (field.origin() instanceof Origin.Derived derived && !row.has(field)) {
            return !row.exists()
                    || derived.sources().stream().map(row.model::member).allMatch(source -> isReadable(row, source));
        }
        return field.isEmbedded() ? field.leaves().stream().allMatch(row::has) : row.has(field);
    }

    private static boolean isReadable(Row row, Member source) {
        if (source instanceof Field field) {
            return field.origin() instanceof Origin.Transient || contains(row, field);
        }
        Link link = (Link) source;
        return contains(row, link) || (link.owning() && knowsColumns(row, link) && References.isNull(row, link));
    }

    /** The value, or null where {@link #read} would fail for want of loading. */
    static @Nullable Object peek(Row row, Member member) {
        return contains(row, member) ? read(row, member) : null;
    }

    static String format(Row row, Member member) {
        Object value =
                member instanceof Link link && !link.toMany() ? row.entity((ToOne) link.handle()) : read(row, member);
        if (value == null) {
            return "";
        }
        return member instanceof Field field ? field.format(value) : value.toString();
    }
}
