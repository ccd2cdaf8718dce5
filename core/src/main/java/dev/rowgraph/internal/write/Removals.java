package dev.rowgraph.internal.write;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.plan.ReadPlan;
import dev.rowgraph.internal.read.RowFinder;
import dev.rowgraph.internal.type.Flaw;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.Node.Fate;
import dev.rowgraph.internal.write.WriteGraph.Removal;
import dev.rowgraph.internal.write.WriteGraph.Replacement;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Turns unlinks, deletes of members, replaced to-ones and cascades into changes and deleted rows. */
final class Removals {
    private final WriteGraph graph;
    private final RowFinder finder;

    Removals(WriteGraph graph, RowFinder finder) {
        this.graph = graph;
        this.finder = finder;
    }

    void resolve() {
        graph.removals.stream()
                .collect(Collectors.groupingBy(Removal::link, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::remove);
        graph.replacements.stream()
                .filter(replacement -> replacement.holder().canonical().fate == Fate.STORED)
                .collect(Collectors.groupingBy(Replacement::link, LinkedHashMap::new, Collectors.toList()))
                .forEach(this::replace);
        graph.removals.clear();
        graph.replacements.clear();
    }

    private void remove(Link link, List<Removal> all) {
        List<Removal> removals = all.stream()
                .filter(removal -> removal.member().canonical().current != null
                        && removal.member().canonical().fate != Fate.FAILED)
                .toList();
        List<List<Row>> pairs = link.viaJunction() ? pairRows(link, removals) : List.of();
        for (int i = 0; i < removals.size(); i++) {
            Removal removal = removals.get(i);
            Node member = removal.member().canonical();
            Node holder = removal.holder().canonical();
            if (holder.fate == Fate.FAILED) {
                continue;
            } else if (link.viaJunction() ? pairs.get(i).isEmpty() : !isMember(holder, link, member)) {
                graph.fail(
                        member,
                        new MissingReferenceException(
                                "The row to take out of " + member.place.pointer() + " is not a member of " + link,
                                link.handle(),
                                null));
                continue;
            } else if (link.viaJunction()) {
                deletePair(link, pairs.get(i).get(0), member.place);
            } else if (!removal.delete()) {
                unlink(member, link.opposite());
            }
            if (removal.delete()) {
                member.fate = Fate.DELETE;
            }
        }
    }

    private List<List<Row>> pairRows(Link link, List<Removal> removals) {
        TypeModel junction = link.entry().targetModel();
        List<@Nullable Object[]> pairs = new ArrayList<>();
        for (Removal removal : removals) {
            Row pair = new Row(junction);
            References.set(pair, link.entry().opposite(), removal.holder().canonical().row);
            References.set(pair, link.exit(), removal.member().canonical().current);
            pairs.add(link.pairFields().stream().map(pair::value).toArray());
        }
        return finder.byValues(planOf(junction), link.pairFields(), pairs, RowFinder.Purpose.DELETE);
    }

    private boolean isMember(Node holder, Link link, Node member) {
        Row stored = requireNonNull(member.current);
        if (holder.fate == Fate.INSERT || stored.values(link.targetFields()) == null) {
            return false;
        }
        boolean equalInJava = IntStream.range(0, link.sourceFields().size())
                .allMatch(i -> Values.same(
                        holder.row.originalValue(link.sourceFields().get(i)),
                        stored.value(link.targetFields().get(i))));
        // The database may find keys equal that Java does not.
        return equalInJava
                || finder
                        .related(List.of(stored), link.opposite(), planOf(link.owner()), RowFinder.Purpose.READ)
                        .get(0)
                        .stream()
                        .anyMatch(parent -> KeyFlow.haveSameValues(parent, holder.row, link.sourceFields()));
    }

    private void unlink(Node member, Link toOne) {
        if (member.edge(toOne) != null) {
            return;
        }
        References.set(member.row, toOne, null);
        List<Field> cleared = toOne.sourceFields().stream()
                .filter(field -> member.row.value(field) == null)
                .toList();
        cleared.forEach(member::impose);
        if (cleared.isEmpty()) {
            graph.reject(
                    member,
                    null,
                    Flaw.of(
                            "unlinkable",
                            "cannot be unlinked, because its key depends on its parent; delete it instead"));
        }
    }

    private void deletePair(Link link, Row pair, Place place) {
        Node node = addFound(pair, place, link);
        node.identity = Collector.pairIdentity(link);
        node.everyCopy = true;
        node.fate = Fate.DELETE;
    }

    private void replace(Link link, List<Replacement> replacements) {
        Link direct = link.viaJunction() ? link.entry() : link;
        ReadPlan plan = planOf(direct.targetModel());
        List<List<Row>> before = finder.related(
                replacements.stream()
                        .map(replacement -> replacement.holder().canonical().row)
                        .toList(),
                direct,
                plan,
                direct.targetModel().readOnly() ? RowFinder.Purpose.READ : RowFinder.Purpose.UPDATE);
        for (int i = 0; i < replacements.size(); i++) {
            Replacement replacement = replacements.get(i);
            Node member =
                    replacement.member() == null ? null : replacement.member().canonical();
            Place place = replacement.holder().place.then(link.name());
            for (Row old : before.get(i)) {
                if (member != null
                        && member.fate != Fate.INSERT
                        && (member.fate == Fate.FAILED || standsFor(link, old, member.row))) {
                    continue;
                } else if (link.viaJunction()) {
                    deletePair(link, old, place);
                } else {
                    unlink(addFound(old, place, link), link.opposite());
                }
            }
        }
    }

    private static boolean standsFor(Link link, Row old, Row member) {
        if (!link.viaJunction()) {
            return old.key().equals(member.originalKey());
        }
        Object[] referring = old.values(link.exit().sourceFields());
        Object[] referenced = member.values(link.exit().targetFields());
        return referring != null
                && referenced != null
                && Values.keyOf(referring).equals(Values.keyOf(referenced));
    }

    /** Adds the rows that the cascade reaches from the deleted ones, a level at a time. */
    void cascade() {
        List<Node> level = graph.nodes(Fate.DELETE);
        Set<RowKey> seen = new HashSet<>();
        RowFinder limited = finder.limitedTo(graph.view.maxRows());
        level.forEach(node -> seen.add(requireNonNull(node.current).key()));
        while (!level.isEmpty()) {
            Map<TypeModel, List<Node>> byType = WriteGraph.byType(level);
            level = new ArrayList<>();
            for (Link link : graph.request.cascade()) {
                Link direct = link.viaJunction() ? link.entry() : link;
                List<Row> holders = byType.getOrDefault(link.owner(), List.of()).stream()
                        .map(node -> requireNonNull(node.current))
                        .toList();
                graph.view.require(direct.targetModel(), Action.DELETE);
                for (List<Row> rows :
                        limited.related(holders, direct, planOf(direct.targetModel()), RowFinder.Purpose.DELETE)) {
                    rows.stream()
                            .filter(row -> seen.add(row.key()))
                            .map(row -> deleted(row, direct))
                            .forEach(level::add);
                }
            }
        }
    }

    private Node deleted(Row row, Link link) {
        Node node = addFound(row, Place.ROOT.then(link.name()), link);
        node.fate = Fate.DELETE;
        if (!row.model().hasPrimaryKey()) {
            node.identity = link.targetFields();
            node.everyCopy = true;
        }
        return node;
    }

    private Node addFound(Row stored, Place place, Link link) {
        Node node = graph.addOwn(stored.copy(), place, link);
        node.current = stored;
        node.lookedUp = true;
        node.fate = Fate.STORED;
        return node;
    }

    private ReadPlan planOf(TypeModel type) {
        return WriteGraph.plan(type, Filter.all(), field -> false);
    }
}
