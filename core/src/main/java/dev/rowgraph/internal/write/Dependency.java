package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.Node.Edge;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A row's foreign key refers to another row of the same write. */
record Dependency(Node child, Link link, Node parent) {
    /**
     * The references from these children to these parents, by an edge or by plain values.
     *
     * @param state gives the row whose values count
     */
    static List<Dependency> between(
            List<Node> children, List<Node> parents, Function<Node, Row> state, boolean byEdges) {
        if (children.isEmpty()) {
            return List.of();
        }
        Map<TypeModel, List<Node>> parentsByType = WriteGraph.byType(parents);
        BitSet candidates = new BitSet();
        parents.forEach(parent -> candidates.set(parent.index));
        Map<Link, Map<Object, Node>> indexes = new HashMap<>();
        List<Dependency> found = new ArrayList<>();
        for (Node child : children) {
            for (Link link : child.type().owningLinks()) {
                List<Node> ofType = parentsByType.get(link.targetModel());
                Edge edge = byEdges && ofType != null ? child.edge(link) : null;
                Node parent = null;
                if (edge != null) {
                    parent = candidates.get(edge.parent().index) ? edge.parent() : null;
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

    private static Map<Object, Node> index(List<Node> parents, Link link, Function<Node, Row> state) {
        Map<Object, Node> index = new HashMap<>();
        for (Node parent : parents) {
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

    /** The columns that can be null for a while, so that the reference does not count. */
    List<Field> clearable() {
        return link.sourceFields().stream()
                .filter(field -> field.column().nullable() && !child.type().inPrimaryKey(field) && link.writes(field))
                .toList();
    }
}
