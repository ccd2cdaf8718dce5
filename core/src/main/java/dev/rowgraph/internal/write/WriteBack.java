package dev.rowgraph.internal.write;

import dev.rowgraph.internal.access.ForbiddenException;
import dev.rowgraph.internal.entity.AfterWrite;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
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
        stored.forEach((type, nodes) -> permissions.checkReferences(finder, type, nodes));

        boolean triggered =
                stored.keySet().stream().anyMatch(type -> type.table().reactsToInserts());
        if (!written.isEmpty()) {
            graph.nodes(Fate.INSERT).stream()
                    .filter(node -> node.type().storedFields().size()
                            < node.type().fields().size())
                    .forEach(node -> AfterWrite.loadedExpressions(node.row).forEach(node.row::clear));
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
            WriteGraph.byType(graph.nodes(node -> node.fate == Fate.STORED && node.written.isEmpty()))
                    .forEach(this::refreshExpressions);
        }
        graph.all().forEach(this::settleColumns);
        graph.all().forEach(this::settleRelations);
    }

    private void reread(TypeModel type, List<Node> nodes) {
        boolean confined = graph.view.confines(type);
        if (nodes.isEmpty() || (!type.hasPrimaryKey() && !confined)) {
            return;
        }
        List<Field> key = type.key().stream()
                .filter(field -> nodes.stream().allMatch(node -> node.row.has(field)))
                .toList();
        List<@Nullable Object[]> keys = nodes.stream()
                .map(node -> key.stream().map(field -> asWritten(node, field)).toArray())
                .toList();
        List<List<Row>> found = finder.byValues(
                WriteGraph.plan(
                        type,
                        Filter.all(),
                        field -> field.isComputed() && nodes.stream().anyMatch(node -> node.row.has(field))),
                key,
                keys,
                RowFinder.Purpose.READ);
        for (int i = 0; i < nodes.size(); i++) {
            Node node = nodes.get(i);
            if (!found.get(i).isEmpty()) {
                take(node, found.get(i).get(0));
            } else if (confined && (node.fate == Fate.INSERT || !node.written.isEmpty())) {
                throw new ForbiddenException(
                        "The write would leave a row of " + type + " outside the rows that you may use.");
            }
        }
    }

    /** An expression may count or sum the rows that were written. The row's columns stay as read, for its next update. */
    private void refreshExpressions(TypeModel type, List<Node> nodes) {
        List<Field> fields = nodes.stream()
                .flatMap(node -> AfterWrite.loadedExpressions(node.row).stream())
                .distinct()
                .toList();
        if (fields.isEmpty() || !type.hasPrimaryKey()) {
            return;
        }
        List<List<Row>> found = finder.byValues(
                ReadPlan.flat(type, fields, Filter.all()),
                type.key(),
                nodes.stream().map(node -> node.row.originalKey().tuple()).toList(),
                RowFinder.Purpose.READ);
        for (int i = 0; i < nodes.size(); i++) {
            Row row = nodes.get(i).row;
            for (Row stored : found.get(i)) {
                AfterWrite.loadedExpressions(row).forEach(field -> row.put(field, stored.value(field)));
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
                AfterWrite.take(node.row, field, stored.value(field));
            }
        }
    }

    private static boolean isSaved(Node node) {
        return node.fate == Fate.INSERT || node.merges || node.traversed;
    }

    private void settleColumns(Node node) {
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
                AfterWrite.take(row, field, canonical.row.value(field));
            }
        }
        row.state(Slots.State.STORED);
        canonical.written.forEach(row::settle);
        if (canonical.fate == Fate.INSERT) {
            node.type().fields().forEach(row::settle);
        } else if (isSaved(node)) {
            AfterWrite.dropUnwritten(row);
        }
    }

    private void settleRelations(Node node) {
        Node canonical = node.canonical();
        Row row = node.row;
        for (Link link :
                canonical.fate == Fate.DELETE ? List.<Link>of() : node.type().links()) {
            boolean written = isSaved(node)
                    ? link.owning() || graph.request.mode() != WriteRequest.Mode.UPDATE
                    : link.owning() && !Collections.disjoint(link.sourceFields(), canonical.written);
            if (written && row.has(link)) {
                AfterWrite.settle(row, link, canonical.fate == Fate.INSERT, member -> stays(row, link, member));
            }
        }
    }

    private boolean stays(Row holder, Link link, Row member) {
        Node node = graph.find(member);
        Node known = node == null ? null : node.canonical();
        return (known == null
                        || (known.fate != Fate.DELETE && !AfterWrite.hasMoved(holder, link, known.row, known.written)))
                && (graph.departures.isEmpty()
                        || !graph.departures.contains(new WriteGraph.Departure(holder, link, member)));
    }
}
