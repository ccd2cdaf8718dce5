package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ConflictException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.internal.entity.Members.Intent;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.type.Violations;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.web.internal.remote.Outgoing.Claim;
import dev.rowgraph.web.internal.remote.Outgoing.Tie;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;

/** Makes one row of the objects that have the same key, as the server does only within one operation of a batch. */
final class Copies {
    private final OutgoingGraph graph;
    private final ServerDomain server;
    private final List<Violation> violations = new ArrayList<>();

    private Copies(OutgoingGraph graph, ServerDomain server) {
        this.graph = graph;
        this.server = server;
    }

    static void merge(OutgoingGraph graph, ServerDomain server) {
        new Copies(graph, server).merge();
        // A row that moves needs no unlink, which its new parent's request might find done already.
        graph.all.forEach(holder -> holder.ties.removeIf(tie -> tie.intent() == Intent.UNLINK
                && !tie.link().viaJunction()
                && moves(requireNonNull(tie.target()), tie.link())));
    }

    static boolean moves(Outgoing member, Link link) {
        return member.claims.stream().anyMatch(claim -> claim.link() == link)
                || member.ties.stream().anyMatch(tie -> tie.link() == link.opposite())
                || (member.saved
                        && member.row.related(link.opposite()) != null
                        && member.row.awaitsWrite(link.opposite()));
    }

    private void merge() {
        Set<Outgoing> takenOut = graph.all.stream()
                .flatMap(holder -> holder.ties.stream())
                .filter(tie -> tie.intent() == Intent.UNLINK && !tie.link().viaJunction())
                .map(Tie::target)
                .collect(Collectors.toSet());
        Map<RowKey, Outgoing> first = new HashMap<>();
        // A loaded copy comes first, since it has the originals that guard the write.
        graph.all.stream()
                .filter(node -> hasKey(node) && !node.deleted && (takenOut.contains(node) || isWritten(node)))
                .filter(node -> !node.stored() || graph.mode == Mode.SAVE || graph.mode == Mode.UPDATE)
                .sorted(Comparator.comparing(node -> !node.stored()))
                .forEach(node -> {
                    Outgoing earlier = first.putIfAbsent(node.draft.originalKey(), node);
                    if (earlier != null) {
                        merge(node, earlier);
                    }
                });
        graph.all.stream()
                .filter(node -> node.mergedInto == null && node.claims.size() > 1)
                .forEach(this::rejectTwoParents);
        if (!violations.isEmpty()) {
            throw new ValidationException(violations);
        }
        for (Outgoing node : graph.all) {
            List<Tie> ties = node.ties.stream()
                    .map(tie -> new Tie(
                            tie.link(),
                            tie.target() == null ? null : tie.target().canonical(),
                            tie.intent()))
                    .distinct()
                    .toList();
            node.ties.clear();
            node.ties.addAll(ties);
            node.claims.replaceAll(
                    claim -> new Claim(claim.link(), claim.holder().canonical()));
        }
    }

    private static boolean hasKey(Outgoing node) {
        List<Field> key = node.type().key();
        return node.type().hasPrimaryKey()
                && node.draft.originalValues(key) != null
                && (node.stored() || key.stream().allMatch(field -> node.awaited.getOrDefault(field, true)));
    }

    /** Copies that are only referred to may differ as they like. */
    private boolean isWritten(Outgoing node) {
        return !node.stored()
                || !node.ties.isEmpty()
                || !node.claims.isEmpty()
                || !node.replaced.isEmpty()
                || !node.changes(server).isEmpty();
    }

    private void merge(Outgoing copy, Outgoing into) {
        List<Field> given = into.changes(server);
        List<Field> changes = copy.changes(server);
        if (copy.type().optimisticLocking() && into.stored()) {
            mergeGuards(copy, into);
        }
        if (!into.saved) {
            // Its own changes wait for a later save.
            into.type().storedFields().forEach(field -> into.draft.revert(field.handle()));
        }
        for (Field field : changes) {
            Object value = copy.draft.value(field);
            if (!given.contains(field)) {
                into.draft.change(field, value);
            } else if (!field.same(into.draft.value(field), value)
                    && (copy.stored() || !field.same(into.draft.originalValue(field), value) || !into.stored())) {
                violations.add(copy.violation(Violations.differingCopies(), field));
            }
        }
        copy.awaited.forEach((field, agrees) -> into.awaited.merge(field, agrees, Boolean::logicalAnd));
        into.ties.addAll(copy.ties);
        into.claims.addAll(copy.claims);
        into.replaced.putAll(copy.replaced);
        into.saved |= copy.saved;
        into.root |= copy.root;
        if (copy.draft.state() == Slots.State.NEW && !into.stored()) {
            into.draft.state(Slots.State.NEW);
        }
        copy.ties.clear();
        copy.mergedInto = into;
    }

    /** The request carries one original for each column, and of two different ones at least one is stale. */
    private void mergeGuards(Outgoing copy, Outgoing into) {
        Field version = copy.type().version();
        List<Field> guards = (version != null && copy.draft.has(version))
                ? List.of(version)
                : copy.stored() ? copy.changes(server) : List.of();
        for (Field field : guards) {
            Object original = copy.draft.originalValue(field);
            if (!field.isStored()
                    || !into.draft.wasRead(field)
                    || field.same(original, into.draft.originalValue(field))) {
                continue;
            } else if (field.isVersion() || into.draft.differsFromOriginal(field)) {
                throw new ConflictException(
                        "Two copies of " + into.draft.originalKey() + " were read with different values for: "
                                + field.name(),
                        null);
            }
            into.draft.put(field, original);
        }
    }

    /** In separate operations, the later parent would win. */
    private void rejectTwoParents(Outgoing member) {
        Map<Link, Outgoing> first = new HashMap<>();
        for (Claim claim : member.claims) {
            Outgoing holder = claim.holder().canonical();
            Outgoing earlier = first.putIfAbsent(claim.link(), holder);
            if (earlier != null
                    && earlier != holder
                    && !earlier.row.hasSameKey(holder.row, claim.link().sourceFields())) {
                Link toOne = claim.link().opposite();
                violations.add(member.violation(
                        Violations.twoParents(),
                        toOne.listed() ? toOne : toOne.sourceFields().get(0)));
            }
        }
    }
}
