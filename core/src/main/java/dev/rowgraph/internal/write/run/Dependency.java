package dev.rowgraph.internal.write.run;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.RowTable;
import dev.rowgraph.internal.write.WriteAction;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A row's foreign key refers to another row of the same write. */
record Dependency(WriteAction child, Link link, WriteAction parent) {
    /** The references that these rows will have to those, by the graph or by plain values. */
    static List<Dependency> after(List<WriteAction> children, List<WriteAction> parents) {
        return between(children, parents, false);
    }

    /** The references that these rows have to those in the database. */
    static List<Dependency> before(List<WriteAction> children, List<WriteAction> parents) {
        return between(children, parents, true);
    }

    private static List<Dependency> between(List<WriteAction> children, List<WriteAction> parents, boolean stored) {
        if (children.isEmpty() || parents.isEmpty()) {
            return List.of();
        }
        Function<WriteAction, Row> state = action -> stored ? requireNonNull(action.before()) : action.after();
        Map<TypeModel, List<WriteAction>> parentsByType = WriteAction.byType(parents, each -> true);
        RowTable<WriteAction> parentsByRow = new RowTable<>();
        parents.forEach(parent -> parentsByRow.put(parent.row(), parent));
        Map<Link, Map<Object, WriteAction>> indexes = new HashMap<>();
        List<Dependency> found = new ArrayList<>();
        for (WriteAction child : children) {
            for (Link link : child.type().owningLinks()) {
                List<WriteAction> ofType = parentsByType.get(link.targetModel());
                GraphRow named = stored || ofType == null ? null : parentOf(child, link);
                WriteAction parent = null;
                if (named != null) {
                    parent = parentsByRow.get(named);
                } else if (ofType != null && link.constraint() != null) {
                    Object values = keyOf(state.apply(child), link.sourceFields());
                    parent = values == null
                            ? null
                            : indexes.computeIfAbsent(link, each -> index(ofType, link, state))
                                    .get(values);
                }
                if (parent != null) {
                    found.add(new Dependency(child, link, parent));
                }
            }
        }
        return found;
    }

    private static @Nullable GraphRow parentOf(WriteAction child, Link link) {
        for (Reference reference : child.parents()) {
            if (reference.link() == link) {
                return reference.parent();
            }
        }
        return null;
    }

    private static Map<Object, WriteAction> index(
            List<WriteAction> parents, Link link, Function<WriteAction, Row> state) {
        Map<Object, WriteAction> index = new HashMap<>();
        for (WriteAction parent : parents) {
            Object values = keyOf(state.apply(parent), link.targetFields());
            if (values != null) {
                index.putIfAbsent(values, parent);
            }
        }
        return index;
    }

    private static @Nullable Object keyOf(Row row, List<Field> fields) {
        Object[] values = row.values(fields);
        return values == null ? null : Values.keyOf(requireNonNull(Filter.stored(fields, values)));
    }

    boolean isOnItself() {
        return child.equals(parent);
    }

    /** The columns that wait for the parent's insert. */
    List<Field> awaited() {
        return link.sourceFields().stream().filter(child.awaited()::containsKey).toList();
    }

    /** The columns that can be null for a while, so that the reference does not count. */
    List<Field> clearable() {
        return link.sourceFields().stream()
                .filter(field -> field.column().nullable() && !child.type().inPrimaryKey(field) && link.writes(field))
                .toList();
    }
}
