package dev.rowgraph.internal.write;

import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.read.Filter;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.write.Node.Fate;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks where the written rows have ended up, and makes the entities say what is stored. */
final class WriteBack {
    private final WriteGraph graph;
    private final RowFinder finder;

    WriteBack(WriteGraph graph, RowFinder finder) {
        this.graph = graph;
        this.finder = finder;
    }

    void run(List<Node> written) {
        Map<TypeModel, List<Node>> stored = WriteGraph.byType(
                written.stream().filter(node -> node.fate != Fate.DELETE).toList());
        Permissions permissions = new Permissions(graph.view);
        stored.forEach((type, nodes) -> permissions.checkReferences(graph, finder, type, nodes));

        boolean triggered =
                stored.keySet().stream().anyMatch(type -> type.table().reactsToInserts());
        if (!written.isEmpty()) {
            WriteGraph.byType(graph.nodes(
                            node -> node.fate == Fate.INSERT || (node.fate == Fate.STORED && node.current != null)))
                    .forEach((type, nodes) -> {
                        boolean all = triggered || type.eagerFields().stream().anyMatch(field -> !field.isStored());
                        boolean confined = graph.view.rules(type).rows() != null;
                        reread(
                                type,
                                nodes.stream()
                                        .filter(node -> !node.written.isEmpty()
                                                || (node.fate == Fate.INSERT
                                                        ? all || confined || !node.withheld.isEmpty()
                                                        : all && node.traversed))
                                        .toList());
                    });
        }
        graph.all().forEach(this::settle);
    }

    private void reread(TypeModel type, List<Node> nodes) {
        Filter visible = graph.visible(type);
        if (nodes.isEmpty() || (!type.hasPrimaryKey() && visible == Filter.all())) {
            return;
        }
        List<Field> key = type.key().stream()
                .filter(field -> nodes.stream().allMatch(node -> node.row.has(field)))
                .toList();
        List<@Nullable Object[]> keys = nodes.stream()
                .map(node -> key.stream().map(field -> asWritten(node, field)).toArray())
                .toList();
        List<List<Row>> found =
                finder.byValues(WriteGraph.plan(type, visible, field -> false), key, keys, RowFinder.Purpose.READ);
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            if (!found.get(i).isEmpty()) {
                take(node, found.get(i).get(0));
            } else if (visible != Filter.all() && (node.fate == Fate.INSERT || !node.written.isEmpty())) {
                throw new ForbiddenException(
                        "The write would leave a row of " + type + " outside the rows that you may use.");
            }
        }
    }

    private static @Nullable Object asWritten(Node node, Field field) {
        return node.fate == Fate.INSERT || node.written.contains(field)
                ? node.row.value(field)
                : node.row.originalValue(field);
    }

    /** A change that this write has left for a later one stays as it is. */
    private static void take(Node node, Row stored) {
        for (Field field : node.type().fields()) {
            if (stored.has(field) && (isSaved(node) || node.written.contains(field) || !node.row.awaitsWrite(field))) {
                node.row.put(field, stored.value(field));
            }
        }
    }

    private static boolean isSaved(Node node) {
        return node.fate == Fate.INSERT || node.merges || node.traversed;
    }

    private void settle(Node node) {
        Node canonical = node.canonical();
        Row row = node.row;
        if (canonical.fate == Fate.DELETE) {
            row.state(Slots.State.UNKNOWN);
            return;
        }
        for (Field field : node == canonical ? List.<Field>of() : node.type().fields()) {
            if (canonical.row.has(field)
                    && field.isSelectable()
                    && (isSaved(node) || canonical.written.contains(field) || !row.awaitsWrite(field))) {
                row.put(field, canonical.row.value(field));
            }
        }
        row.state(Slots.State.STORED);
        canonical.written.forEach(row::settle);
        if (isSaved(node)) {
            if (row.holdsOriginals()) {
                node.type().fields().forEach(row::settle);
            }
            for (Link link : node.type().links()) {
                settle(row, link);
            }
        } else {
            node.type().owningLinks().stream()
                    .filter(link -> link.listed() && !Collections.disjoint(link.sourceFields(), canonical.written))
                    .forEach(row::settle);
        }
    }

    private void settle(Row row, Link link) {
        if (graph.request.mode() == WriteRequest.Mode.UPDATE && !link.owning()) {
            return;
        }
        Members members = row.members(link);
        Row single = row.related(link);
        Members accepted = members == null ? null : members.accepted(member -> stays(row, link, member));
        if (accepted != null) {
            row.put(link, accepted);
        } else if (members != null) {
            row.clear(link);
        } else if (single != null && !stays(row, link, single)) {
            row.put(link, null);
        } else {
            row.settle(link);
        }
    }

    private boolean stays(Row holder, Link link, Row member) {
        Node node = graph.find(member);
        return (node == null || node.canonical().fate != Fate.DELETE)
                && (graph.departures.isEmpty()
                        || !graph.departures.contains(new WriteGraph.Departure(holder, link, member)));
    }
}
