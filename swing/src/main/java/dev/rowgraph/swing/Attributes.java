package dev.rowgraph.swing;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Relation;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.TypeInfo;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.stream.Stream;

/** Which attributes of a type are shown, and how. */
final class Attributes {
    private Attributes() {}

    /** In the table's order, with the parts of an embedded record, and each foreign key in place of its columns. */
    static List<Attribute<?>> shown(TypeInfo type) {
        Set<Attribute<?>> shown = new LinkedHashSet<>();
        type.attributes().stream().flatMap(Attributes::parts).forEach(info -> {
            List<RelationInfo> references = type.relations().stream()
                    .filter(relation -> relation.owning() && relation.columns().containsKey(info.attribute()))
                    .toList();
            // An optional reference cannot stand for a column that must have a value without it.
            if (references.stream().noneMatch(reference -> info.nullable() || !optional(type, reference))) {
                shown.add(info.attribute());
            }
            references.forEach(reference -> shown.add(reference.relation()));
        });
        return List.copyOf(shown);
    }

    static String caption(TypeInfo type, Attribute<?> attribute) {
        return attribute instanceof Relation<?> relation
                ? type.relation(relation).caption()
                : type.attribute(attribute).caption();
    }

    /** Such a column is wide, and tells a reader nothing. */
    static boolean isRandomId(TypeInfo type, Attribute<?> attribute) {
        return attribute.valueClass() == UUID.class && type.attribute(attribute).hasDefault();
    }

    static boolean required(TypeInfo type, Attribute<?> attribute) {
        return columns(type, attribute).allMatch(AttributeInfo::required);
    }

    static boolean editable(TypeInfo type, Attribute<?> attribute, boolean stored) {
        if (!(attribute instanceof Column) && !(attribute instanceof Relation)) {
            return !type.attribute(attribute).automatic();
        }
        return columns(type, attribute).anyMatch(info -> {
            boolean generatedKey = info.hasDefault() && type.primaryKey().equals(List.of(attribute));
            return !info.automatic() && (stored ? info.updatable() && !generatedKey : info.insertable());
        });
    }

    private static boolean optional(TypeInfo type, RelationInfo reference) {
        return columns(type, reference.relation()).anyMatch(AttributeInfo::nullable);
    }

    private static Stream<AttributeInfo> columns(TypeInfo type, Attribute<?> attribute) {
        return attribute instanceof Relation<?> relation
                ? type.relation(relation).columns().keySet().stream().map(type::attribute)
                : Stream.of(type.attribute(attribute));
    }

    private static Stream<AttributeInfo> parts(AttributeInfo info) {
        return info.parts().isEmpty() ? Stream.of(info) : info.parts().stream().flatMap(Attributes::parts);
    }
}
