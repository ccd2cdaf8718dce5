package dev.rowgraph.web.internal.remote;

import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.web.internal.remote.OutgoingGraph.Departure;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Makes the caller's entities say what the server has stored. */
final class StoredGraph {
    private final OutgoingGraph graph;
    private final IdentityHashMap<Row, Row> thawed = new IdentityHashMap<>();
    private final Set<Outgoing> written = new LinkedHashSet<>();

    StoredGraph(OutgoingGraph graph) {
        this.graph = graph;
    }

    /** Takes the answer to one object, and to those in it. */
    void take(SentObject sent, Row stored, @Nullable Link via) {
        Outgoing node = sent.node;
        boolean moved = via != null && !via.owning() && !via.viaJunction();
        if (node.saved || moved) {
            Row row = mutable(node);
            for (Field field : node.type().fields()) {
                boolean leftForLater = !node.saved && row.awaitsWrite(field) && !node.awaited.containsKey(field);
                if (stored.has(field) && !leftForLater) {
                    row.put(field, stored.value(field));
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

    /** An immutable row is replaced by a copy. */
    private Row mutable(Outgoing node) {
        return node.row.mutable() ? node.row : thawed.computeIfAbsent(node.row, Row::copy);
    }

    /** The answer does not show such a row, so this does what the server has done. */
    private void unlink(Outgoing node, Link toOne) {
        Row row = mutable(node);
        References.set(row, toOne, null);
        toOne.sourceFields().forEach(row::settle);
        if (toOne.listed()) {
            row.settle(toOne);
        }
        Field version = node.type().version();
        if (version != null && row.value(version) instanceof Number number) {
            row.put(version, version.accept(number.longValue() + 1));
        }
    }

    void finish() {
        for (Outgoing node : graph.all) {
            if (node.deleted && node.row.mutable()) {
                node.row.state(Slots.State.UNKNOWN);
            } else if (node.saved && !node.deleted) {
                settle(node, mutable(node));
            }
        }
        Stream.concat(graph.all.stream().map(node -> node.row).filter(Row::mutable), thawed.values().stream())
                .filter(row -> !thawed.isEmpty())
                .forEach(row -> row.mapRelated(related -> thawed.getOrDefault(related, related)));
        for (Outgoing node : written) {
            node.awaited.keySet().forEach(field -> References.dropStale(mutable(node), field, null));
        }
    }

    private void settle(Outgoing node, Row row) {
        row.state(Slots.State.STORED);
        node.type().fields().forEach(row::settle);
        for (Link link : node.type().links()) {
            Predicate<Row> stays = member -> {
                Outgoing known = graph.find(member);
                return (known == null || !known.deleted)
                        && !graph.departures.contains(new Departure(node, link, member));
            };
            Members members = row.members(link);
            Row single = row.related(link);
            if (graph.mode == Mode.UPDATE && !link.owning()) {
                continue;
            } else if (members != null && !members.loaded()) {
                row.clear(link);
            } else if (members != null) {
                row.put(link, members.accepted(stays));
            } else if (row.has(link)) {
                row.put(link, single != null && stays.test(single) ? single : null);
            }
        }
    }
}
