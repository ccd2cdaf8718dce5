package dev.rowgraph.internal.plan;

import dev.rowgraph.Attribute;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.ExpressionSpec;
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
    private final List<Computation> computed = new ArrayList<>(0);
    private final List<Member> named = new ArrayList<>();
    private final Set<Link> neededLinks = new LinkedHashSet<>();

    /** @param fallback what to load if the select names nothing; null for all that is not lazy */
    FieldSelection(Scope scope, SelectSpec select, @Nullable List<Field> fallback) {
        type = scope.type();
        if (scope.grouped()) {
            fields.addAll(scope.keyFields());
        } else if (type.hasPrimaryKey()) {
            fields.addAll(type.key());
        }
        if (select.named() != null) {
            for (Attribute<?> attribute : select.named()) {
                if (!(attribute instanceof ExpressionSpec)) {
                    named.add(type.member(attribute));
                }
            }
            named.forEach(this::add);
            if (scope.grouped()) {
                fields.forEach(field -> scope.require(List.of(field), field));
            }
        } else if (!scope.grouped()) {
            (fallback != null ? fallback : type.eagerFields()).forEach(this::add);
        }
        for (int i = 0; i < select.computed().size(); i++) {
            if (!select.excluded().contains(select.computed().get(i))) {
                computed.add(scope.compute(select.computed().get(i), i));
            }
        }
        for (Attribute<?> attribute : select.excluded()) {
            if (!(attribute instanceof ExpressionSpec)
                    && !scope.grouped()
                    && type.member(attribute) instanceof Field field) {
                field.leaves().stream().filter(leaf -> !type.inPrimaryKey(leaf)).forEach(fields::remove);
            }
        }
    }

    List<Computation> computed() {
        return List.copyOf(computed);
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
        computed.forEach(each -> fields.add(each.field()));
        // SQL cannot select nothing.
        return fields.isEmpty() ? List.of(type.storedFields().get(0)) : List.copyOf(fields);
    }
}
