package dev.rowgraph.web.internal.remote;

import dev.rowgraph.internal.entity.Members.Intent;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.write.GraphRow;
import dev.rowgraph.internal.write.GraphRows;
import dev.rowgraph.internal.write.GraphWalk;
import dev.rowgraph.internal.write.Intents;
import dev.rowgraph.internal.write.Intents.Departure;
import dev.rowgraph.internal.write.Reference;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.web.internal.remote.Outgoing.Claim;
import dev.rowgraph.web.internal.remote.Outgoing.Tie;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The intents of a write, sorted by the row whose object must state them in a request. */
final class OutgoingGraph {
    final Mode mode;
    final List<Outgoing> all;
    final Set<Departure> departures;
    final GraphRows rows;

    OutgoingGraph(Mode mode, GraphWalk walk) {
        this.mode = mode;
        rows = walk.rows();
        Intents intents = walk.fromRoots();
        all = intents.met().stream().map(Outgoing::new).toList();
        departures = new HashSet<>(intents.departures());
        intents.saved().forEach(row -> of(row).saved = true);
        intents.references().stream().filter(each -> !each.membership()).forEach(this::addParent);
        intents.references().stream().filter(Reference::membership).forEach(this::addMember);
        intents.pairs().forEach(pair -> tie(pair.holder(), pair.link(), pair.member(), Intent.LINK));
        intents.removals().forEach(removal -> {
            of(removal.member()).deleted |= removal.delete();
            tie(removal.holder(), removal.link(), removal.member(), removal.delete() ? Intent.DELETE : Intent.UNLINK);
        });
        intents.replacements().forEach(replacement -> {
            Link link = replacement.link();
            if (link.toMany()) {
                of(replacement.holder()).replaced.put(link, replacement.delete() ? Intent.DELETE : Intent.UNLINK);
            } else if (replacement.holder().entity().related(link) == null) {
                tie(replacement.holder(), link, null, Intent.LINK);
            }
        });
    }

    @Nullable
    Outgoing find(Row entity) {
        GraphRow row = rows.find(entity);
        return row == null ? null : of(row);
    }

    private Outgoing of(GraphRow row) {
        return all.get(row.index());
    }

    private void tie(GraphRow holder, Link link, @Nullable GraphRow target, Intent intent) {
        of(holder).ties.add(new Tie(link, target == null ? null : of(target), intent));
    }

    /** Of a stored parent, the key is enough. */
    private void addParent(Reference reference) {
        Row parent = reference.parent().entity();
        if (parent.exists() && parent.values(reference.link().targetFields()) != null) {
            References.set(of(reference.child()).draft, reference.link(), parent);
        } else {
            await(reference);
            tie(reference.child(), reference.link(), reference.parent(), Intent.LINK);
        }
    }

    /** The member's own to-one wins over the collection that lists it, which the server would refuse. */
    private void addMember(Reference reference) {
        Row member = reference.child().entity();
        Row holder = reference.parent().entity();
        Link toOne = reference.link();
        Row own = toOne.listed() && member.awaitsWrite(toOne) ? member.related(toOne) : null;
        if (own != null && own != holder && !own.hasSameKey(holder, toOne.targetFields())) {
            departures.add(new Departure(holder, toOne.opposite(), member));
            return;
        }
        tie(reference.parent(), toOne.opposite(), reference.child(), Intent.LINK);
        of(reference.child()).claims.add(new Claim(toOne.opposite(), of(reference.parent())));
        await(reference);
    }

    private void await(Reference reference) {
        Outgoing child = of(reference.child());
        for (Field column : reference.link().sourceFields()) {
            Field referenced = reference.referenced(column);
            Object value = reference.parent().entity().value(referenced);
            if (reference.link().writes(column)) {
                boolean agrees =
                        value != null && column.same(child.draft.value(column), column.adopt(referenced, value));
                child.awaited.merge(column, agrees, Boolean::logicalAnd);
            }
        }
    }
}
