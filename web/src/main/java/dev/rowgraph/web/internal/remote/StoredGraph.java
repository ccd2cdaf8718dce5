package dev.rowgraph.web.internal.remote;

import dev.rowgraph.Key;
import dev.rowgraph.internal.entity.AfterWrite;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.Intents.Departure;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;

/** Makes the caller's entities say what the server has stored. */
final class StoredGraph {
    private final OutgoingGraph graph;

    private final Set<Outgoing> written = new LinkedHashSet<>();

    StoredGraph(OutgoingGraph graph) {
        this.graph = graph;
    }

    /** Takes the answer to one object, and to those in it. */
    void take(SentObject sent, Row stored, @Nullable Link via) {
        Outgoing node = sent.node;
        boolean moved = via != null && !via.owning() && !via.viaJunction();
        if (node.saved || moved) {
            Row row = node.row;
            for (Field field : node.type().fields()) {
                boolean leftForLater = !node.saved && row.awaitsWrite(field) && !node.awaited.containsKey(field);
                if (stored.has(field) && !leftForLater) {
                    if (row.awaitsWrite(field) || !field.same(row.value(field), stored.value(field))) {
                        node.written.add(field);
                    }
                    AfterWrite.take(row, field, stored.value(field));
                } else if (field.isSelectable() && !field.isComputed() && node.saved) {
                    row.settle(field);
                } else if (ServerDomain.isDerivedByServer(field)) {
                    row.clear(field);
                }
            }
            written.add(node);
        }
        sent.relations.forEach((link, objects) -> {
            Members members = stored.members(link);
            Iterator<Row> answers =
                    (members != null ? members.rows().stream() : Stream.ofNullable(stored.related(link))).iterator();
            for (SentObject object : objects) {
                if (!object.isTakenOut()) {
                    take(object, answers.next(), link);
                } else if (!object.node.deleted && !link.viaJunction()) {
                    unlink(object.node, link.opposite());
                }
            }
        });
    }

    /** The answer does not show such a row, so this does what the server has done. */
    private void unlink(Outgoing node, Link toOne) {
        Row row = node.row;
        References.set(row, toOne, null);
        toOne.sourceFields().forEach(row::settle);
        node.written.addAll(toOne.sourceFields());
        if (toOne.listed()) {
            row.settle(toOne);
        }
        Field version = node.type().version();
        if (version != null && row.value(version) instanceof Number number) {
            row.put(version, version.accept(number.longValue() + 1));
        }
    }

    void finish() {
        graph.all.stream().filter(node -> node.mergedInto != null).forEach(this::followCanonical);
        for (Outgoing node : graph.all) {
            if (node.deleted) {
                node.row.state(Slots.State.UNKNOWN);
            } else if (node.saved) {
                settle(node, node.row);
            }
        }
        for (Outgoing node : written) {
            node.awaited.keySet().forEach(field -> References.dropStale(node.row, field, null));
        }
    }

    private void followCanonical(Outgoing copy) {
        Row stored = copy.canonical().row;
        Row row = copy.row;
        for (Field field : copy.type().fields()) {
            if (field.isSelectable()
                    && stored.has(field)
                    && (copy.canonical().saved || !stored.awaitsWrite(field))
                    && (copy.saved || !row.awaitsWrite(field))) {
                AfterWrite.take(row, field, stored.value(field));
            } else if (copy.saved && !field.isComputed()) {
                row.settle(field);
            }
        }
    }

    private void settle(Outgoing node, Row row) {
        row.state(Slots.State.STORED);
        AfterWrite.dropUnwritten(row);
        for (Link link : node.type().links()) {
            if (graph.mode != Mode.UPDATE || link.owning()) {
                AfterWrite.settle(row, link, node.canonical().inserted, member -> stays(node, link, member));
            }
        }
    }

    private boolean stays(Outgoing holder, Link link, Row member) {
        Outgoing node = graph.find(member);
        Outgoing known = node == null ? null : node.canonical();
        return (known == null || (!known.deleted && !AfterWrite.hasMoved(holder.row, link, known.row, known.written)))
                && !graph.departures.contains(new Departure(holder.row, link, member));
    }

    /**
     * Reads the computed values again that may depend on rows which were written after their own row was answered, or
     * without it. The write is stored by now, so a value that cannot be read is unloaded.
     *
     * @param latest the objects of the last operation, whose answer is up to date
     */
    void refreshComputed(Pages pages, List<SentObject> latest) {
        Map<String, Outgoing> answered = new HashMap<>();
        for (int i = 0; i < latest.size(); i++) {
            latest.get(i).index("/" + i, answered);
        }
        Set<Outgoing> current =
                answered.values().stream().filter(written::contains).collect(Collectors.toSet());
        graph.all.stream()
                .filter(node -> graph.rows.isCallers(node.source)
                        && node.row.exists()
                        && node.type().hasPrimaryKey())
                .filter(node -> !computed(node.row).isEmpty()
                        && (!current.contains(node.canonical())
                                || computed(node.row).stream().anyMatch(Field::lazy)))
                .collect(Collectors.groupingBy(
                        Outgoing::type, Collectors.mapping(node -> node.row, Collectors.toList())))
                .forEach((type, rows) -> refreshComputed(pages, type, rows));
    }

    private static void refreshComputed(Pages pages, TypeModel type, List<Row> rows) {
        List<Field> fields =
                rows.stream().flatMap(row -> computed(row).stream()).distinct().toList();
        List<@Nullable Object[]> keys = rows.stream()
                .map(Row::originalKey)
                .distinct()
                .map(RowKey::tuple)
                .toList();
        Map<Key, Row> found = new HashMap<>();
        try {
            pages.matching(type, type.key(), keys, Map.of("fields", Wanted.names(fields)))
                    .forEach(row -> found.put(row.key(), row));
        } catch (DataAccessException | ReceivedProblem unreadable) {
            found.clear();
        }
        for (Row row : rows) {
            Row stored = found.get(row.originalKey());
            for (Field field : computed(row)) {
                if (stored == null) {
                    row.clear(field);
                } else {
                    row.put(field, stored.value(field));
                }
            }
        }
    }

    private static List<Field> computed(Row row) {
        return row.model().fields().stream()
                .filter(field -> field.isSelectable()
                        && field.isComputed()
                        && row.has(field)
                        && !row.model().inPrimaryKey(field))
                .toList();
    }
}
