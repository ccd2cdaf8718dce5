package dev.rowgraph.internal.plan;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.SelectSpec;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Works out which columns a select needs: those asked for, those behind derived attributes, and the keys. */
final class FieldSelection {
    private final TypeModel type;
    private final Set<Field> fields = new LinkedHashSet<>();
    private final List<Member> named = new ArrayList<>();
    private final Set<Link> neededLinks = new LinkedHashSet<>();

    /** @param fallback what to load if the select names nothing; null for all that is not lazy */
    FieldSelection(TypeModel type, SelectSpec select, @Nullable List<Field> fallback) {
        this.type = type;
        if (type.hasPrimaryKey()) {
            fields.addAll(type.key());
        }
        if (select.named() != null) {
            select.named().forEach(attribute -> named.add(type.member(attribute)));
            named.forEach(this::add);
        } else {
            (fallback != null ? fallback : type.eagerFields()).forEach(this::add);
        }
        for (Attribute<?> attribute : select.excluded()) {
            if (type.member(attribute) instanceof Field field) {
                field.leaves().stream().filter(leaf -> !type.inPrimaryKey(leaf)).forEach(fields::remove);
            }
        }
    }

    private void add(Member member) {
        if (member instanceof Link link) {
            neededLinks.add(link);
        } else if (member instanceof Field field && field.isSelectable()) {
            fields.add(field);
        } else if (member instanceof Field field && field.origin() instanceof Origin.Derived derived) {
            derived.sources().forEach(source -> add(type.member(source)));
        } else if (member instanceof Field field) {
            field.partFields().forEach(this::add);
        }
    }

    void require(List<Field> more) {
        fields.addAll(more);
    }

    List<Member> named() {
        return named;
    }

    /** The relations that were named as attributes, or that a named derived attribute reads. */
    Set<Link> neededLinks() {
        return neededLinks;
    }

    List<Field> fields() {
        // SQL cannot select nothing.
        return fields.isEmpty() ? List.of(type.storedFields().get(0)) : List.copyOf(fields);
    }
}
