package dev.rowgraph.web.internal.remote;

import dev.rowgraph.internal.entity.GraphCopier;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Members.Intent;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.web.internal.remote.Outgoing.Claim;
import dev.rowgraph.web.internal.remote.Outgoing.Tie;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Walks the caller's entities breadth first, and finds out what a write has to tell the server. */
final class OutgoingGraph {
    /** A member that is listed in a collection, but has been given another parent. */
    record Departure(Outgoing holder, Link link, Row member) {}

    final Mode mode;
    final List<Outgoing> roots = new ArrayList<>();
    final List<Outgoing> all = new ArrayList<>();
    final Set<Departure> departures = new HashSet<>();

    private final IdentityHashMap<Row, Outgoing> byRow = new IdentityHashMap<>();
    private final Deque<Outgoing> unvisited = new ArrayDeque<>();

    OutgoingGraph(Mode mode, List<Row> given) {
        this.mode = mode;
        GraphCopier thawing = GraphCopier.thawing();
        for (Row row : given) {
            roots.add(root(thawing.copy(row), given.size() == 1 ? "" : "/" + roots.size()));
        }
        while (!unvisited.isEmpty()) {
            visit(unvisited.poll());
        }
    }

    @Nullable
    Outgoing find(Row row) {
        return byRow.get(row);
    }

    private Outgoing root(Row row, String step) {
        Outgoing root = node(row, null, step);
        TypeModel type = row.model();
        if (mode == Mode.INSERT
                && type.hasPrimaryKey()
                && type.key().stream().anyMatch(field -> field.isAlwaysGenerated() && row.wasRead(field))) {
            throw Errors.duplicate(type, type.key(), null);
        } else if (mode == Mode.INSERT || mode == Mode.UPSERT) {
            root.draft.state(mode == Mode.INSERT ? Slots.State.NEW : Slots.State.UNKNOWN);
            root.draft.forgetOriginals();
        }
        traverse(root);
        return root;
    }

    private Outgoing node(Row row, @Nullable Outgoing from, String step) {
        return byRow.computeIfAbsent(row, first -> {
            all.add(new Outgoing(row, from, step));
            return all.get(all.size() - 1);
        });
    }

    private Outgoing reach(Row row, Outgoing from, String step) {
        Outgoing node = node(row, from, step);
        if (mode != Mode.UPDATE && (!row.exists() || (mode == Mode.SAVE && (row.mutable() || row.modified())))) {
            traverse(node);
        }
        return node;
    }

    private void traverse(Outgoing node) {
        if (!node.saved) {
            node.saved = true;
            unvisited.add(node);
        }
    }

    private void visit(Outgoing node) {
        for (Link link : node.type().links()) {
            Row parent = link.owning() ? node.row.related(link) : null;
            if (parent != null) {
                visitParent(node, link, parent);
            } else if (!link.owning() && node.row.has(link) && mode != Mode.UPDATE) {
                visitMembers(node, link);
            }
        }
    }

    private void visitParent(Outgoing node, Link link, Row row) {
        Outgoing parent = reach(row, node, "/" + link.name());
        boolean known = row.values(link.targetFields()) != null;
        if (!isAssigned(node, link)) {
            return;
        } else if (mode == Mode.UPDATE && !known) {
            throw new InvalidDataAccessApiUsageException(
                    link + " is set to a row that has no key yet. An update writes one row; use save(…).");
        } else if (mode == Mode.UPDATE || (parent.stored() && known)) {
            References.set(node.draft, link, row);
        } else {
            await(node, link, row);
            node.ties.add(new Tie(link, parent, Intent.LINK));
        }
    }

    private static boolean isAssigned(Outgoing node, Link link) {
        return !node.stored() || node.row.awaitsWrite(link);
    }

    private static void await(Outgoing child, Link toOne, Row parent) {
        for (int i = 0; i < toOne.sourceFields().size(); i++) {
            Field column = toOne.sourceFields().get(i);
            Field referenced = toOne.targetFields().get(i);
            Object value = parent.value(referenced);
            if (toOne.writes(column)) {
                child.awaited.merge(
                        column,
                        value != null && column.same(child.draft.value(column), column.adopt(referenced, value)),
                        Boolean::logicalAnd);
            }
        }
    }

    private void visitMembers(Outgoing holder, Link link) {
        String step = "/" + link.name();
        Members members = holder.row.members(link);
        Row single = holder.row.related(link);
        Row doomed = holder.row.doomed(link);
        if (members != null) {
            for (int i = 0; i < members.rows().size(); i++) {
                Row member = members.rows().get(i);
                visitMember(
                        holder,
                        link,
                        reach(member, holder, step + "/" + i),
                        !holder.stored() || members.intents().get(member) == Intent.LINK);
            }
            members.intents().forEach((member, intent) -> takeOut(holder, link, member, intent));
        } else if (single != null) {
            visitMember(holder, link, reach(single, holder, step), isAssigned(holder, link));
        } else if (doomed != null) {
            takeOut(holder, link, doomed, Intent.DELETE);
        } else if (mode == Mode.SAVE && holder.row.awaitsWrite(link)) {
            holder.ties.add(new Tie(link, null, Intent.LINK));
        }
    }

    private void visitMember(Outgoing holder, Link link, Outgoing member, boolean toBeLinked) {
        if (!link.viaJunction() && hasLeft(holder, link, member, toBeLinked)) {
            departures.add(new Departure(holder, link, member.row));
        } else if (toBeLinked) {
            holder.ties.add(new Tie(link, member, Intent.LINK));
            if (!link.viaJunction()) {
                member.claims.add(new Claim(link, holder));
                await(member, link.opposite(), holder.row);
            }
        }
    }

    /** The member's own to-one wins over the collection that lists it. */
    private static boolean hasLeft(Outgoing holder, Link link, Outgoing member, boolean toBeLinked) {
        Link toOne = link.opposite();
        Row parent = member.row.related(toOne);
        if (parent == holder.row) {
            return false;
        } else if (parent != null && isAssigned(member, toOne)) {
            return parent.values(link.sourceFields()) == null
                    || !link.sourceFields().stream()
                            .allMatch(field -> field.same(parent.value(field), holder.row.value(field)));
        }
        return !toBeLinked && toOne.sourceFields().stream().anyMatch(member.row::differsFromOriginal);
    }

    private void takeOut(Outgoing holder, Link link, Row row, Intent intent) {
        if (intent != Intent.LINK) {
            Outgoing member = node(row, holder, "/" + link.name());
            member.deleted |= intent == Intent.DELETE;
            holder.ties.add(new Tie(link, member, intent));
        }
    }
}
