package dev.rowgraph.internal.definition;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToMany;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.JunctionDraft;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.ReferenceDraft;
import dev.rowgraph.internal.model.RelationDraft;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.type.Conversions;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** Finds what a handle names in a draft. Each method throws a {@link Mismatch} that offers the nearest name. */
record Drafts(DomainDraft domain, boolean discovery) {
    /** A relation of a type, and where it leads. */
    record Side(RelationDraft relation, TypeDraft target) {}

    TypeDraft type(EntityType type) {
        return domain.types.stream()
                .filter(each -> each.name.equals(type.name()))
                .findFirst()
                .orElseThrow(() -> new Mismatch("There is no type '" + type + "'"
                        + (discovery ? "." : " among the declared ones, and discovery is off.")
                        + Suggestions.hint(
                                type.name(),
                                domain.types.stream().map(each -> each.name).toList())));
    }

    static FieldDraft field(TypeDraft type, String name) {
        return type.fields.stream()
                .filter(field -> field.name.equals(name))
                .findFirst()
                .orElseThrow(() -> new Mismatch(
                        type.name + " has no attribute '" + name + "'." + Suggestions.hint(name, names(type.fields))));
    }

    static FieldDraft field(TypeDraft type, Attribute<?> handle) {
        requireOwner(type, handle);
        FieldDraft field = field(type, handle.name());
        Mismatch.unless(
                Conversions.exists(field.valueClass, handle.valueClass()),
                handle + " is of class " + field.valueClass.getSimpleName() + ", but its handle says "
                        + handle.valueClass().getSimpleName() + ".");
        return field;
    }

    static void requireOwner(TypeDraft type, Attribute<?> handle) {
        Mismatch.unless(
                handle.type().name().equals(type.name),
                handle + " is used where an attribute of " + type.name + " is needed.");
    }

    /** The columns and expression columns of these handles, with each embedded record replaced by its parts. */
    static List<FieldDraft> selectable(TypeDraft type, List<Column<?>> handles) {
        List<FieldDraft> fields = handles.stream()
                .flatMap(handle -> leaves(type, field(type, handle)))
                .toList();
        for (FieldDraft field : fields) {
            Mismatch.unless(
                    field.column() != null || field.origin instanceof Origin.Computed,
                    "The database does not know '" + field.name + "'.");
        }
        return fields;
    }

    /** As {@link #selectable}, for a key: each column is stored, and comes once. */
    static List<FieldDraft> keyColumns(TypeDraft type, List<Column<?>> handles) {
        List<FieldDraft> fields = selectable(type, handles);
        for (FieldDraft field : fields) {
            Mismatch.unless(field.column() != null, "'" + field.name + "' is an expression, so no key can use it.");
            Mismatch.unless(Collections.frequency(fields, field) == 1, "It names '" + field.name + "' twice.");
        }
        return fields;
    }

    private static Stream<FieldDraft> leaves(TypeDraft type, FieldDraft field) {
        return field.origin instanceof Origin.Embedded embedded
                ? embedded.parts().stream().flatMap(part -> leaves(type, field(type, part)))
                : Stream.of(field);
    }

    /** The relations that have a name so far. */
    Map<String, Side> relations(TypeDraft type) {
        Map<String, Side> sides = new LinkedHashMap<>();
        for (ReferenceDraft reference : domain.references) {
            addIf(reference.child == type, reference.toOne, reference.parent, sides);
            addIf(reference.parent == type, reference.inverse, reference.child, sides);
        }
        for (JunctionDraft junction : domain.junctions) {
            addIf(junction.near().parent == type, junction.forward(), junction.far().parent, sides);
            addIf(junction.far().parent == type, junction.backward(), junction.near().parent, sides);
        }
        return sides;
    }

    private static void addIf(boolean owned, RelationDraft relation, TypeDraft target, Map<String, Side> sides) {
        if (owned && relation.listed && relation.name != null) {
            sides.put(relation.name, new Side(relation, target));
        }
    }

    Side relation(TypeDraft type, Attribute<?> handle) {
        requireOwner(type, handle);
        Map<String, Side> sides = relations(type);
        Side side = sides.get(handle.name());
        if (side == null) {
            throw new Mismatch(type.name + " has no relation '" + handle.name() + "'."
                    + Suggestions.hint(handle.name(), sides.keySet()));
        }
        Mismatch.unless(
                side.relation().toMany == (handle instanceof ToMany),
                handle + " is a " + (side.relation().toMany ? "to-many" : "to-one") + ", but its handle is not.");
        return side;
    }

    static List<String> names(Collection<FieldDraft> fields) {
        return fields.stream().map(field -> field.name).toList();
    }

    /** A path of attributes that depend on each other, one step longer. It must not close a cycle. */
    static List<String> extended(List<String> path, String name) {
        List<String> longer = Stream.concat(path.stream(), Stream.of(name)).toList();
        Mismatch.unless(!path.contains(name), "It depends on a cycle: " + String.join(" -> ", longer) + ".");
        return longer;
    }

    /** The item of this SQL name, in another letter case if need be. */
    static <T> Optional<T> spelled(String name, Collection<T> items, Function<T, String> nameOf) {
        return items.stream()
                .filter(item -> nameOf.apply(item).equals(name))
                .findFirst()
                .or(() -> items.stream()
                        .filter(item -> nameOf.apply(item).equalsIgnoreCase(name))
                        .findFirst());
    }
}
