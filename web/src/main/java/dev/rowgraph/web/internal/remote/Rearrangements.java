package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.entity.Members.Intent;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.web.internal.remote.Outgoing.Claim;
import dev.rowgraph.web.internal.remote.Outgoing.Tie;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds the rows whose writes would get in each other's way as separate operations, which the server runs in turn. */
final class Rearrangements {
    private final OutgoingGraph graph;
    private final ServerDomain server;
    private final Map<TypeModel, List<CandidateKey>> keys = new HashMap<>();
    private final Map<Link, Movers> movers = new HashMap<>();

    /**
     * The stored rows that get a parent through one link.
     *
     * @param left the keys of the parents that loaded rows leave
     * @param gaining for the other rows, which may be anybody's now, their new holder; null where they name a parent
     */
    private record Movers(Set<Object> left, Set<@Nullable Outgoing> gaining) {}

    Rearrangements(OutgoingGraph graph, ServerDomain server) {
        this.graph = graph;
        this.server = server;
    }

    /** Whether a row that may be stored gives up or takes a value of a unique key. */
    boolean passesKey(Outgoing node) {
        List<Field> changes = node.changes(server);
        return !node.deleted
                && !node.inserted
                && node.mergedInto == null
                && !changes.isEmpty()
                && node.type().hasPrimaryKey()
                && keys.computeIfAbsent(node.type(), CandidateKey::all).stream()
                        .skip(1)
                        .anyMatch(key -> key.isPartial() || !Collections.disjoint(key.fields(), changes));
    }

    /**
     * Ties such members to a holder that gains or loses others, so that a new member can take the place of one that
     * moves up. Returns them.
     */
    Set<Outgoing> tieToHolders() {
        Set<Outgoing> tied = new HashSet<>();
        for (Outgoing holder : graph.mode == Mode.SAVE ? graph.all : List.<Outgoing>of()) {
            for (Link link : holder.ties.stream().map(Tie::link).distinct().toList()) {
                for (Row loaded : link.toMany() && !link.viaJunction() && holder.stored()
                        ? holder.row.loaded(link)
                        : List.<Row>of()) {
                    Outgoing member = requireNonNull(graph.find(loaded)).canonical();
                    if (member.stored() && passesKey(member) && !moves(member, link) && tied.add(member)) {
                        holder.ties.add(new Tie(link, member, Intent.LINK));
                        link.targetFields().forEach(column -> member.awaited.put(column, true));
                    }
                }
            }
        }
        return tied;
    }

    private boolean moves(Outgoing node, Link link) {
        return Copies.moves(node, link) || !Collections.disjoint(node.changes(server), link.targetFields());
    }

    /** Whether a member that the holder leaves out may be one that another operation gives a new parent. */
    boolean mayLoseMember(Outgoing holder, Link link) {
        if (link.viaJunction() || holder.inserted || graph.mode != Mode.SAVE) {
            return false;
        }
        Movers found = movers.computeIfAbsent(link, this::findMovers);
        return found.gaining().size() > (found.gaining().contains(holder) ? 1 : 0)
                || (!found.left().isEmpty()
                        && (holder.draft.originalValues(link.sourceFields()) == null
                                || found.left().contains(keyOf(holder, link.sourceFields()))));
    }

    private Movers findMovers(Link link) {
        Movers found = new Movers(new HashSet<>(), new HashSet<>());
        for (Outgoing node : graph.all) {
            if (node.type() != link.targetModel() || node.inserted || node.mergedInto != null || !moves(node, link)) {
                continue;
            }
            Outgoing holder = node.claims.stream()
                    .filter(claim -> claim.link() == link)
                    .map(Claim::holder)
                    .findFirst()
                    .orElse(null);
            if (!link.targetFields().stream().allMatch(node.draft::wasRead)) {
                found.gaining().add(holder);
            } else if (holder == null || !keyOf(holder, link.sourceFields()).equals(keyOf(node, link.targetFields()))) {
                found.left().add(keyOf(node, link.targetFields()));
            }
        }
        return found;
    }

    private static Object keyOf(Outgoing node, List<Field> fields) {
        return Values.keyOf(
                requireNonNullElse(Filter.stored(fields, node.draft.identifyingValues(fields)), new Object[0]));
    }
}
