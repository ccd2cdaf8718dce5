package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ConflictException;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.internal.entity.Members.Intent;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.web.internal.remote.Outgoing.Claim;
import dev.rowgraph.web.internal.remote.Outgoing.Tie;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.dao.DataAccessException;

/**
 * Puts a graph into the operations of a batch. An operation is a row, or several new ones, with all that they are tied to nested
 * inside, so that the server orders those writes as a local store does.
 */
final class BatchPlanner {
    /** The batch, its list of operations and the operation itself. */
    private static final int AROUND_A_BODY = 3;

    /** What a row needs an operation of its own for, in the order that frees keys before they are taken again. */
    private enum Need {
        MOVE,
        REMOVE,
        CHANGE,
        UPSERT,
        INSERT,
        /** It is new, but normally a tie leads to it. */
        LEFT_OVER,
        NOTHING
    }

    private record Group(TypeModel type, boolean upserts) {}

    private final OutgoingGraph graph;
    private final ServerDomain server;
    private final List<Field> upsertKey;
    private final List<BatchOperation> operations = new ArrayList<>();
    private final Map<Outgoing, SentObject> sent = new HashMap<>();
    private final Deque<SentObject> unfilled = new ArrayDeque<>();
    private final Set<Outgoing> rekeyed = new HashSet<>();
    private final Rearrangements rearrangements;

    /** A replaced collection whose other members go only at the end, when those that move have left it. */
    private record LateReplacement(Outgoing holder, Link link) {}

    private final List<LateReplacement> late = new ArrayList<>();
    private int names;

    /** @param upsertKey empty for the primary key */
    BatchPlanner(OutgoingGraph graph, ServerDomain server, List<Field> upsertKey) {
        this.graph = graph;
        this.server = server;
        this.upsertKey = upsertKey;
        rearrangements = new Rearrangements(graph, server);
    }

    List<BatchOperation> plan() {
        graph.all.forEach(this::deleteToOnes);
        graph.all.stream()
                .filter(node -> node.mergedInto == null && node.changesKey())
                .forEach(this::changeKey);
        Set<Outgoing> tied = rearrangements.tieToHolders();
        Map<Need, List<Outgoing>> needs = graph.all.stream()
                .collect(Collectors.groupingBy(this::need, () -> new EnumMap<>(Need.class), Collectors.toList()));
        List<Outgoing> changed = Stream.of(Need.MOVE, Need.REMOVE, Need.CHANGE)
                .flatMap(need -> needs.getOrDefault(need, List.of()).stream())
                .toList();
        Map<TypeModel, List<Outgoing>> rivals = changed.stream()
                .filter(node -> node.ties.isEmpty()
                        && node.claims.isEmpty()
                        && node.awaited.isEmpty()
                        && node.replaced.isEmpty()
                        && rearrangements.passesKey(node))
                .collect(Collectors.groupingBy(Outgoing::type, Collectors.toCollection(ArrayList::new)));
        changed.stream()
                .sorted(Comparator.comparing(tied::contains))
                .forEach(node -> change(node, rivals.getOrDefault(node.type(), List.of())));
        insert(
                Stream.of(Need.UPSERT, Need.INSERT)
                        .flatMap(need -> needs.getOrDefault(need, List.of()).stream())
                        .toList(),
                needs.getOrDefault(Need.UPSERT, List.of()));
        needs.getOrDefault(Need.LEFT_OVER, List.of()).forEach(node -> insert(List.of(node), List.of()));
        late.forEach(this::replace);
        return operations;
    }

    private Need need(Outgoing node) {
        if (!node.saved || node.deleted || node.mergedInto != null) {
            return Need.NOTHING;
        } else if (graph.mode == Mode.INSERT || graph.mode == Mode.UPSERT) {
            return !node.root ? Need.LEFT_OVER : graph.mode == Mode.INSERT ? Need.INSERT : Need.UPSERT;
        }
        List<Field> changes = node.changes(server);
        boolean removes = !node.replaced.isEmpty()
                || node.ties.stream().anyMatch(tie -> tie.intent() != Intent.LINK || tie.target() == null);
        if (node.stored() || graph.mode == Mode.UPDATE) {
            boolean moves = node.type().owningLinks().stream()
                    .flatMap(link -> link.sourceFields().stream())
                    .anyMatch(field -> changes.contains(field) || node.awaited.containsKey(field));
            return node.stored() && changes.isEmpty() && node.ties.isEmpty() && !removes && !rekeyed.contains(node)
                    ? Need.NOTHING
                    : removes ? Need.REMOVE : moves && node.claims.isEmpty() ? Need.MOVE : Need.CHANGE;
        }
        List<Field> key = node.type().key();
        boolean mayBeStored = node.draft.state() != Slots.State.NEW
                && node.type().hasPrimaryKey()
                && key.stream().allMatch(field -> node.draft.value(field) != null);
        if (!mayBeStored || (!node.root && key.containsAll(changes) && node.ties.isEmpty() && !removes)) {
            return node.root ? Need.INSERT : Need.LEFT_OVER;
        } else if (key.stream().anyMatch(Field::isGenerated) || removes) {
            return removes ? Need.REMOVE : Need.CHANGE;
        }
        return node.root || node.claims.isEmpty() ? Need.UPSERT : Need.LEFT_OVER;
    }

    /** A body can delete only the members of a collection. */
    private void deleteToOnes(Outgoing holder) {
        for (Tie tie : List.copyOf(holder.ties)) {
            Link link = tie.link();
            if (tie.intent() != Intent.DELETE || link.toMany()) {
                continue;
            } else if (link.viaJunction()) {
                throw Server.unsupported("the delete of the row of " + link + ", a to-one through a junction");
            }
            holder.ties.remove(tie);
            SentObject member = new SentObject(requireNonNull(tie.target()), 0, server);
            member.expect(List.of());
            for (int i = 0; i < link.sourceFields().size(); i++) {
                Field column = link.targetFields().get(i);
                Object value = holder.draft.originalValue(link.sourceFields().get(i));
                member.original.put(
                        column,
                        value == null ? null : column.adopt(link.sourceFields().get(i), value));
            }
            RowKey key = RemoteWriter.requireKey(member.node);
            Supplier<DataAccessException> missing =
                    () -> new MissingReferenceException("There is no " + key + " in " + link, link.handle(), null);
            operations.add(BatchOperation.check(key, member.original, server, missing));
            operations.add(BatchOperation.delete(key, Map.of(), missing));
        }
    }

    /** A row's own route refuses another key, but a change by filter does not. */
    private void changeKey(Outgoing node) {
        RowKey key = node.draft.originalKey();
        SentObject object = new SentObject(node, 0, server);
        List<Field> changes =
                node.changes(server).stream().filter(Field::isStored).toList();
        object.expect(changes);
        changes.forEach(field -> object.values.put(field, node.draft.value(field)));
        if (node.type().key().stream().anyMatch(node.awaited::containsKey)) {
            throw Server.unsupported("a move of " + key + " to a new parent that is part of its key");
        }
        operations.add(BatchOperation.check(key, object.original, server, () -> gone(key)));
        String filter =
                Rsql.of(node.type(), Filter.matching(node.type().key(), Collections.singletonList(key.tuple())));
        operations.add(
                BatchOperation.byFilter(node.type(), filter, Map.of(), SentObject.object(object.values, server)));
        changes.forEach(node.draft::settle);
        Optional.ofNullable(node.type().version()).ifPresent(node.draft::clear);
        rekeyed.add(node);
    }

    private static ConflictException gone(RowKey key) {
        return new ConflictException(key + " does not exist any more", null);
    }

    /** @param rivals the rows of its type that may pass values of a unique key among them, and have no ties */
    private void change(Outgoing node, List<Outgoing> rivals) {
        if (!sent.containsKey(node) && rivals.size() > 1 && rivals.contains(node)) {
            changeTogether(
                    rivals.stream().filter(rival -> !sent.containsKey(rival)).toList());
        } else if (!sent.containsKey(node)) {
            RowKey key = RemoteWriter.requireKey(node);
            operations.add(BatchOperation.change(key, define(node, AROUND_A_BODY), () -> gone(key)));
            fill(true);
        }
    }

    /** Only an upsert takes several stored rows in one operation. */
    private void changeTogether(List<Outgoing> nodes) {
        nodes.forEach(RemoteWriter::requireKey);
        List<SentObject> objects =
                nodes.stream().map(node -> define(node, AROUND_A_BODY + 1)).toList();
        objects.forEach(BatchPlanner::requireStored);
        TypeModel type = nodes.get(0).type();
        operations.add(BatchOperation.insert(type, type.key(), objects));
        fill(false);
    }

    private void replace(LateReplacement replacement) {
        Outgoing holder = replacement.holder();
        Link link = replacement.link();
        if (holder.source.foundBy() != null) {
            throw Server.unsupported(
                    "a move between collections while " + link + " is replaced in a row without its primary key");
        }
        SentObject object = new SentObject(holder, AROUND_A_BODY, server);
        object.replace(link, requireNonNull(holder.replaced.get(link)));
        int nesting = AROUND_A_BODY + object.levelsTo(link);
        for (Tie tie : holder.ties) {
            if (tie.link() == link && tie.intent() == Intent.LINK) {
                SentObject defined = sent.get(tie.target());
                requireNonNull(object.relations.get(link))
                        .add(
                                defined != null
                                        ? refer(defined, nesting)
                                        : reference(requireNonNull(tie.target()), nesting, false));
            }
        }
        RowKey key = RemoteWriter.requireKey(holder);
        operations.add(BatchOperation.change(key, object, () -> gone(key)));
    }

    private void insert(List<Outgoing> nodes, List<Outgoing> upserted) {
        Set<Outgoing> upserts = new HashSet<>(upserted);
        Map<Group, List<Outgoing>> groups = nodes.stream()
                .collect(Collectors.groupingBy(
                        node -> new Group(node.type(), upserts.contains(node)),
                        LinkedHashMap::new,
                        Collectors.toList()));
        for (TypeModel type : RemoteWriter.parentsFirst(
                groups.keySet().stream().map(Group::type).toList())) {
            for (boolean upsert : List.of(true, false)) {
                List<SentObject> objects = groups.getOrDefault(new Group(type, upsert), List.of()).stream()
                        .filter(node -> !sent.containsKey(node))
                        .map(node -> define(node, AROUND_A_BODY + 1))
                        .toList();
                if (!objects.isEmpty()) {
                    operations.add(BatchOperation.insert(
                            type, !upsert ? List.of() : upsertKey.isEmpty() ? type.key() : upsertKey, objects));
                    fill(false);
                }
            }
        }
    }

    /** The one object that holds the row's values and ties. */
    private SentObject define(Outgoing node, int nesting) {
        Batches.requireWithin(server.limits(), Limit.MAX_BODY_NESTING, nesting + 1L, "The nesting of the graph");
        SentObject object = new SentObject(node, nesting, server);
        List<Field> changes = node.changes(server);
        if (node.stored()) {
            object.identify();
            if (!changes.isEmpty() || !node.awaited.isEmpty()) {
                object.expect(Stream.concat(
                                changes.stream(), node.awaited.keySet().stream().filter(field -> node.claims.isEmpty()))
                        .toList());
            }
            requireStored(object);
        } else if (node.draft.state() == Slots.State.NEW) {
            object.markers.put("@new", true);
        }
        changes.forEach(field -> object.values.put(field, node.draft.value(field)));
        object.sayHowToFind();
        node.replaced.forEach((link, others) -> {
            if (rearrangements.mayLoseMember(node, link)) {
                late.add(new LateReplacement(node, link));
            } else {
                object.replace(link, others);
            }
        });
        sent.put(node, object);
        unfilled.add(object);
        return object;
    }

    /** Without an expectation, a row with a natural key would be inserted again if it has gone. */
    private static void requireStored(SentObject object) {
        object.node.type().key().stream()
                .filter(object.values::containsKey)
                .limit(1)
                .forEach(field -> object.original.put(field, object.values.get(field)));
    }

    /** @param merges whether the operation may change the stored rows that are nested in it */
    private void fill(boolean merges) {
        List<SentObject> filled = new ArrayList<>();
        int claimsSeen = 0;
        while (!unfilled.isEmpty() || claimsSeen < filled.size()) {
            if (unfilled.isEmpty()) {
                tieToLaterHolders(filled.get(claimsSeen++), merges);
            } else {
                SentObject object = unfilled.poll();
                object.node.ties.forEach(tie -> nest(object, tie, merges));
                filled.add(object);
            }
        }
    }

    /** A new row that comes before its holder must name it, since its foreign key may be required. */
    private void tieToLaterHolders(SentObject member, boolean merges) {
        for (Claim claim : member.node.claims) {
            Link toOne = claim.link().opposite();
            if (mayBeNew(member.node)
                    && !sent.containsKey(claim.holder())
                    && toOne.listed()
                    && !member.relations.containsKey(toOne)) {
                nest(member, new Tie(toOne, claim.holder(), Intent.LINK), merges);
            }
        }
    }

    /** A row that holds only its key is a reference, unless its table has no other column. */
    private boolean mayBeNew(Outgoing node) {
        List<Field> key = node.type().key();
        return !node.stored()
                && (node.inserted
                        || !key.containsAll(node.changes(server))
                        || key.containsAll(node.type().storedFields())
                        || key.stream().anyMatch(node.awaited::containsKey)
                        || node.ties.stream().anyMatch(tie -> tie.link().owning()));
    }

    private void nest(SentObject holder, Tie tie, boolean merges) {
        Link link = tie.link();
        Outgoing target = tie.target();
        List<SentObject> related = holder.relations.computeIfAbsent(link, first -> new ArrayList<>());
        int nesting = holder.nesting + holder.levelsTo(link);
        if (target == null) {
            return;
        } else if (tie.intent() != Intent.LINK) {
            if (!merges) {
                throw Server.unsupported(
                        "an unlink or delete in " + link + " of a row that is inserted or upserted. Save a loaded row");
            }
            related.add(reference(target, nesting, !link.viaJunction() || target.deleted));
            related.get(related.size() - 1).markers.put(tie.intent() == Intent.DELETE ? "@delete" : "@unlink", true);
        } else if (target.stored() && !target.type().hasPrimaryKey()) {
            throw Server.unsupported("a link to a stored row of " + target.type() + ", which has no primary key");
        } else if (sent.containsKey(target)) {
            related.add(refer(requireNonNull(sent.get(target)), nesting));
        } else if (!target.stored() || (merges && need(target) != Need.NOTHING)) {
            related.add(define(target, nesting));
        } else {
            related.add(reference(target, nesting, !link.owning() && !link.viaJunction()));
        }
    }

    /** @param written whether the row itself is changed or deleted, so that its version counts */
    private SentObject reference(Outgoing node, int nesting, boolean written) {
        SentObject object = new SentObject(node, nesting, server);
        object.sayHowToFind();
        (node.source.foundBy() != null ? node.source.key() : node.type().key())
                .stream()
                        .filter(node.draft::has)
                        .forEach(field -> object.values.put(field, node.draft.originalValue(field)));
        if (written && !sent.containsKey(node)) {
            object.expect(List.of());
        }
        return object;
    }

    private SentObject refer(SentObject defined, int nesting) {
        SentObject object = new SentObject(defined.node, nesting, server);
        object.markers.put("@ref", defined.markers.computeIfAbsent("@id", unnamed -> String.valueOf(++names)));
        return object;
    }
}
