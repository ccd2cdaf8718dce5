package dev.rowgraph.internal.write;

import dev.rowgraph.internal.entity.GraphCopier;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.Node.Edge;
import dev.rowgraph.internal.write.Node.Fate;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Walks the caller's entities, breadth first, and makes a node of each object and an edge of each link. */
final class Collector {
    private final WriteGraph graph;
    private final Mode mode;
    private final GraphCopier thawing = GraphCopier.thawing();
    private final Deque<Node> unvisited = new ArrayDeque<>();
    private final Set<List<Object>> noted = new HashSet<>();

    Collector(WriteGraph graph) {
        this.graph = graph;
        mode = graph.request.mode();
    }

    /** The roots as they will be written: an immutable one is replaced by a copy. */
    List<Row> collectRoots() {
        List<Row> roots = graph.request.roots().stream()
                .map(row -> mode == Mode.DELETE ? row : thawing.copy(row))
                .toList();
        for (int i = 0; i < roots.size(); i++) {
            if (graph.find(roots.get(i)) == null) {
                addRoot(roots.get(i), roots.size() == 1 ? Place.ROOT : Place.ROOT.then(i));
            }
        }
        visitAll();
        return roots;
    }

    private void addRoot(Row row, Place place) {
        Node node = graph.add(row, place, null);
        TypeModel type = row.model();
        if (row.exists()
                && mode == Mode.INSERT
                && type.hasPrimaryKey()
                && type.key().stream().anyMatch(field -> field.isAlwaysGenerated() && row.wasRead(field))) {
            throw Errors.duplicate(type, type.key(), null);
        } else if (mode == Mode.INSERT || mode == Mode.UPSERT) {
            row.state(mode == Mode.INSERT ? Slots.State.NEW : Slots.State.UNKNOWN);
            row.forgetOriginals();
        }
        node.merges = mode != Mode.DELETE;
        node.removed = mode == Mode.DELETE;
        node.holdsMore = true;
        if (!graph.request.upsertKey().isEmpty()) {
            node.identity = graph.request.upsertKey();
        }
        classify(node);
        if (mode != Mode.DELETE) {
            traverse(node);
        }
    }

    private void classify(Node node) {
        Row row = node.row;
        if (row.exists()) {
            node.fate = Fate.STORED;
            return;
        } else if (row.state() == Slots.State.NEW && !node.removed && mode != Mode.UPDATE) {
            node.fate = Fate.INSERT;
        }
        graph.view.rules(node.type()).presets().forEach((field, value) -> {
            if (node.identity.contains(field) && !row.has(field)) {
                row.change(field, value);
            }
        });
    }

    private void traverse(Node node) {
        if (!node.traversed) {
            node.traversed = true;
            unvisited.add(node);
        }
    }

    /** Looks at these nodes again, since listeners may have changed their relations. */
    void revisit(List<Node> nodes) {
        for (Node node : nodes) {
            node.edges.removeIf(edge -> !edge.membership()
                    && !node.everyCopy
                    && node.twins.isEmpty()
                    && node.row.related(edge.link()) != edge.via());
            if (node.traversed) {
                unvisited.add(node);
            }
        }
        visitAll();
    }

    private void visitAll() {
        while (!unvisited.isEmpty()) {
            Node node = unvisited.poll();
            if (mode != Mode.UPDATE) {
                thawWhatWillChange(node.row);
            }
            for (Link link : node.type().links()) {
                if (!node.row.has(link)) {
                    continue;
                } else if (link.owning()) {
                    visitParent(node, link);
                } else if (mode != Mode.UPDATE) {
                    visitMembers(node, link);
                }
            }
        }
    }

    /** An immutable row that is only referred to stays in its place. */
    private void thawWhatWillChange(Row row) {
        if (!holdsRelations(row)) {
            return;
        }
        Set<Row> changing = Collections.newSetFromMap(new IdentityHashMap<>(0));
        for (Link link : row.model().links()) {
            for (Row related : relatedRows(row, link)) {
                if (!related.mutable()
                        && (!related.exists()
                                || (mode == Mode.SAVE && related.modified())
                                || (!link.owning() && !link.viaJunction() && isToBeLinked(row, link, related)))) {
                    changing.add(related);
                }
            }
        }
        if (!changing.isEmpty()) {
            row.mapRelated(related -> changing.contains(related) ? thawing.copy(related) : related);
        }
    }

    private static boolean holdsRelations(Row row) {
        for (Link link : row.model().links()) {
            if (row.has(link)) {
                return true;
            }
        }
        return false;
    }

    private static List<Row> relatedRows(Row row, Link link) {
        Members members = row.members(link);
        Row single = row.related(link);
        return members != null ? members.rows() : single != null ? List.of(single) : List.of();
    }

    private static boolean isToBeLinked(Row holder, Link link, Row member) {
        Members members = holder.members(link);
        return !holder.exists()
                || (members != null ? members.intents().get(member) == Members.Intent.LINK : holder.awaitsWrite(link));
    }

    private void visitParent(Node node, Link link) {
        Row parent = node.row.related(link);
        boolean assigned = node.row.awaitsWrite(link);
        if (parent == null) {
            return;
        } else if (mode != Mode.UPDATE) {
            Node target = reach(parent, node.place.then(link.name()), link);
            if (assigned) {
                addEdge(node, new Edge(link, target, parent, false));
            }
        } else if (assigned && parent.values(link.targetFields()) == null) {
            throw new InvalidDataAccessApiUsageException(
                    link + " is set to a row that has no key yet. An update writes one row; use save(…).");
        } else if (assigned) {
            References.set(node.row, link, parent);
        }
    }

    private void visitMembers(Node holder, Link link) {
        Place place = holder.place.then(link.name());
        List<Row> rows = relatedRows(holder.row, link);
        Node last = null;
        for (int i = 0; i < rows.size(); i++) {
            Row member = rows.get(i);
            last = reach(member, link.toMany() ? place.then(i) : place, link);
            if (!link.viaJunction() && hasLeft(holder.row, link, last)) {
                graph.departures.add(new WriteGraph.Departure(holder.row, link, member));
            } else if (isToBeLinked(holder.row, link, member)) {
                link(holder, link, last);
            }
        }
        Members members = holder.row.members(link);
        Row doomed = holder.row.doomed(link);
        if (members != null) {
            members.intents().forEach((member, intent) -> noteRemoval(holder, link, member, intent));
        } else if (doomed != null) {
            noteRemoval(holder, link, doomed, Members.Intent.DELETE);
        } else if (holder.row.awaitsWrite(link)
                && (last != null || mode == Mode.SAVE)
                && noted.add(List.of(holder, link))) {
            graph.replacements.add(new WriteGraph.Replacement(holder, link, last));
        }
    }

    /** Whether the caller has given a stored member another parent, in a way that no edge will tell. */
    private static boolean hasLeft(Row holder, Link link, Node node) {
        Row member = node.row;
        Link toOne = link.opposite();
        Row parent = member.related(toOne);
        if (!member.exists() || parent == holder) {
            return false;
        } else if (parent != null && member.awaitsWrite(toOne)) {
            return !KeyFlow.haveSameValues(parent, holder, link.sourceFields());
        }
        return !isToBeLinked(holder, link, member)
                && toOne.sourceFields().stream().anyMatch(member::differsFromOriginal);
    }

    private void link(Node holder, Link link, Node member) {
        if (!link.viaJunction()) {
            addEdge(member, new Edge(link.opposite(), holder, holder.row, true));
        } else if (noted.add(List.of(holder, link, member))) {
            Node pair = graph.addOwn(new Row(link.entry().targetModel()), member.place, link);
            pair.identity = pairIdentity(link);
            pair.everyCopy = true;
            pair.holdsMore = true;
            pair.edges.add(new Edge(link.entry().opposite(), holder, holder.row, false));
            pair.edges.add(new Edge(link.exit(), member, member.row, false));
        }
    }

    /** The primary key where that is the pair, so that a junction row given as an object is the same row. */
    static List<Field> pairIdentity(Link link) {
        List<Field> key = link.entry().targetModel().key();
        return Set.copyOf(key).equals(Set.copyOf(link.pairFields())) ? key : link.pairFields();
    }

    private static void addEdge(Node child, Edge edge) {
        Node node = child.canonical();
        if (!node.edges.contains(edge)) {
            node.edges.add(edge);
        }
    }

    private void noteRemoval(Node holder, Link link, Row member, Members.Intent intent) {
        if (intent == Members.Intent.LINK) {
            return;
        }
        Node node = graph.find(member);
        if (node == null) {
            node = graph.add(member, holder.place.then(link.name()), link);
            node.removed = true;
            completeKey(node, holder, link, intent);
            chooseIdentity(node, link);
            classify(node);
        }
        node.canonical().removed = true;
        node.canonical().doomed |= intent == Members.Intent.DELETE;
        if (noted.add(List.of(holder, link, node))) {
            graph.removals.add(new WriteGraph.Removal(holder, link, node, intent == Members.Intent.DELETE));
        }
    }

    /** A member may leave out the part of its key that its parent gives. */
    private static void completeKey(Node member, Node holder, Link link, Members.Intent intent) {
        for (int i = 0;
                !link.viaJunction()
                        && !member.row.exists()
                        && i < link.targetFields().size();
                i++) {
            Field field = link.targetFields().get(i);
            Object value = holder.row.value(link.sourceFields().get(i));
            if (member.row.has(field) || !member.identity.contains(field)) {
                continue;
            } else if (value != null) {
                member.row.change(field, field.adopt(link.sourceFields().get(i), value));
            } else if (intent == Members.Intent.DELETE) {
                // The parent's own key is not complete yet.
                addEdge(member, new Edge(link.opposite(), holder, holder.row, true));
            }
        }
    }

    private Node reach(Row row, Place place, Link link) {
        Node node = graph.find(row);
        if (node == null) {
            node = graph.add(row, place, link);
            chooseIdentity(node, link);
            node.holdsMore = holdsMoreThanItsKey(node);
            classify(node);
        }
        if (row.mutable() && (mode == Mode.SAVE || !row.exists())) {
            node.merges |= mode == Mode.SAVE;
            traverse(node);
        }
        return node;
    }

    /** The unique key that a foreign key refers to identifies a row as well as its primary key does. */
    private static void chooseIdentity(Node node, Link link) {
        List<Field> referenced =
                link.viaJunction() ? link.exit().targetFields() : link.owning() ? link.targetFields() : List.of();
        boolean knownByPrimaryKey =
                node.type().hasPrimaryKey() && node.row.values(node.type().key()) != null;
        if (!knownByPrimaryKey && !referenced.isEmpty() && node.row.values(referenced) != null) {
            node.identity = referenced;
        }
    }

    private static boolean holdsMoreThanItsKey(Node node) {
        Row row = node.row;
        for (Field field : node.type().storedFields()) {
            if (row.has(field) && !node.identity.contains(field)) {
                return true;
            }
        }
        return node.identity.containsAll(node.type().storedFields())
                || node.type().owningLinks().stream()
                        .anyMatch(link -> row.related(link) != null && !node.identity.containsAll(link.sourceFields()));
    }
}
