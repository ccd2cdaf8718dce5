package dev.rowgraph.internal.write;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.schema.Privilege;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** What a write reads of a stored row. */
public final class WholeRows {
    private WholeRows() {}

    public static ReadPlan of(TypeModel type) {
        return of(type, field -> false);
    }

    /** The eager attributes, and the lazy ones that are wanted or that keys, links and versions need. */
    public static ReadPlan of(TypeModel type, Predicate<Field> wanted) {
        Set<Field> fields = new LinkedHashSet<>(type.eagerFields());
        if (fields.size() < type.fields().size()) {
            type.fields().stream()
                    .filter(field -> field.lazy() && field.isSelectable())
                    .filter(field -> wanted.test(field)
                            || (field.isStored()
                                    && field.isGranted(Privilege.SELECT)
                                    && (isLinked(field) || field.isVersion() || !type.hasPrimaryKey())))
                    .forEach(fields::add);
        }
        return ReadPlan.flat(type, List.copyOf(fields), Filter.all());
    }

    private static boolean isLinked(Field field) {
        return Stream.concat(field.owner().owningLinks().stream(), field.owner().inverseLinks().stream())
                .anyMatch(link -> link.sourceFields().contains(field));
    }
}
