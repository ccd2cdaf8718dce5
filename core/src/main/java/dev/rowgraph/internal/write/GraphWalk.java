package dev.rowgraph.internal.write;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.entity.GraphCopier;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.Slots;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.write.Intents.Departure;
import dev.rowgraph.internal.write.Intents.Pair;
import dev.rowgraph.internal.write.Intents.Removal;
import dev.rowgraph.internal.write.Intents.Replacement;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * Walks the caller's entities breadth first, and finds their intents. The JDBC store and the remote one both begin a write
 * with it. It notes each entity in the undo log before anything changes it.
 */
@Spi
public final class GraphWalk {
    private final WriteRequest request;
    private final Mode mode;
    private final UndoLog undo;
    private final GraphRows rows = new GraphRows();
    private final GraphCopier thawing = GraphCopier.thawing();
    private final List<Row> roots;
    private final Deque<GraphRow> unvisited = new ArrayDeque<>();
    private final BitSet entered = new BitSet();

    /** The intents that have been reported, and must not be again. */
    private final Set<Object> reported = new HashSet<>();

    // The intents of the walk that is under way.
    private final List<GraphRow> met = new ArrayList<>();
    private final List<GraphRow> saved = new ArrayList<>();
    private final List<Reference> references = new ArrayList<>();
    private final List<Pair> pairs = new ArrayList<>();
    private final List<Removal> removals = new ArrayList<>();
    private final List<Replacement> replacements = new ArrayList<>();
    private final List<Departure> departures = new ArrayList<>();

    public GraphWalk(WriteRequest request, UndoLog undo) {
        this.request = request;
        this.undo = undo;
        mode = request.mode();
        roots = mode == Mode.DELETE
                ? request.roots()
                : request.roots().stream().map(thawing::copy).toList();
    }

    /** The roots as they are written: an immutable one is replaced by a copy. */
    public List<Row> roots() {
        return roots;
    }

    public GraphRows rows() {
        return rows;
    }

    public Intents fromRoots() {
        for (int i = 0; i < roots.size(); i++) {
            if (rows.find(roots.get(i)) == null) {
                addRoot(roots.get(i), roots.size() == 1 ? Place.ROOT : Place.ROOT.then(i));
            }
        }
        return visitAll();
    }

    /** What these rows ask for now that listeners have had them. References may be repeated. */
    public Intents again(List<GraphRow> changed) {
        changed.stream().filter(row -> entered.get(row.index())).forEach(unvisited::add);
        return visitAll();
    }

    private void addRoot(Row entity, Place place) {
        TypeModel type = entity.model();
        GraphRow root =
                add(entity, place, null, request.upsertKey().isEmpty() ? type.key() : request.upsertKey(), false);
        if (mode == Mode.INSERT
                && entity.exists()
                && type.hasPrimaryKey()
                && type.key().stream().anyMatch(field -> field.isAlwaysGenerated() && entity.wasRead(field))) {
            throw Errors.duplicate(type, type.key(), null);
        } else if (mode == Mode.INSERT || mode == Mode.UPSERT) {
            entity.state(mode == Mode.INSERT ? Slots.State.NEW : Slots.State.UNKNOWN);
            entity.forgetOriginals();
        }
        if (mode != Mode.DELETE) {
            enter(root);
        }
    }

    private GraphRow add(Row entity, Place place, @Nullable Link via, List<Field> key, boolean onlyKey) {
        if (entity.mutable()) {
            undo.remember(entity);
        }
        GraphRow row = rows.addGiven(entity, place, via, key, onlyKey);
        met.add(row);
        return row;
    }

    private void enter(GraphRow row) {
        if (!entered.get(row.index())) {
            entered.set(row.index());
            saved.add(row);
            unvisited.add(row);
        }
    }

    private Intents visitAll() {
        while (!unvisited.isEmpty()) {
            GraphRow row = unvisited.poll();
            for (Link link : row.type().links()) {
                if (!row.entity().has(link)) {
                    continue;
                } else if (mode == Mode.UPDATE) {
                    takeKey(row.entity(), link);
                } else if (link.owning()) {
                    visitParent(row, link);
                } else {
                    visitMembers(row, link);
                }
            }
        }
        Intents intents = new Intents(met, saved, references, pairs, removals, replacements, departures);
        Stream.of(met, saved, references, pairs, removals, replacements, departures)
                .forEach(List::clear);
        return intents;
    }

    /** An update goes no further than its root, and takes only the key of a parent. */
    private static void takeKey(Row entity, Link link) {
        Row parent = link.owning() && entity.awaitsWrite(link) ? entity.related(link) : null;
        if (parent != null && parent.values(link.targetFields()) == null) {
            throw new InvalidDataAccessApiUsageException(
                    link + " is set to a row that has no key yet. An update writes one row; use save(…).");
        } else if (parent != null) {
            References.set(entity, link, parent);
        }
    }

    private void visitParent(GraphRow child, Link link) {
        for (Row entity : related(child.entity(), link)) {
            GraphRow parent = reach(entity, child.place().then(link.name()), link);
            if (child.entity().awaitsWrite(link)) {
                references.add(new Reference(child, link, parent, false));
            }
        }
    }

    private void visitMembers(GraphRow holder, Link link) {
        Row entity = holder.entity();
        Place place = holder.place().then(link.name());
        GraphRow member = null;
        int position = 0;
        for (Row listed : related(entity, link)) {
            member = reach(listed, link.toMany() ? place.then(position++) : place, link);
            if (!link.viaJunction() && hasLeft(entity, link, member.entity())) {
                departures.add(new Departure(entity, link, listed));
            } else if (isToBeLinked(entity, link, listed) && link.viaJunction()) {
                report(new Pair(holder, link, member), pairs);
            } else if (isToBeLinked(entity, link, listed)) {
                references.add(new Reference(member, link.opposite(), holder, true));
            }
        }
        Members members = entity.members(link);
        Row doomed = entity.doomed(link);
        if (members != null) {
            members.intents().forEach((leaving, intent) -> {
                if (intent != Members.Intent.LINK) {
                    report(
                            new Removal(holder, link, meet(leaving, place, link), intent == Members.Intent.DELETE),
                            removals);
                }
            });
            if (members.others() != null) {
                report(new Replacement(holder, link, members.others() == Members.Intent.DELETE), replacements);
            }
        } else if (doomed != null) {
            report(new Removal(holder, link, meet(doomed, place, link), true), removals);
        } else if (entity.awaitsWrite(link) && (member != null || mode == Mode.SAVE)) {
            report(new Replacement(holder, link, false), replacements);
        }
    }

    private <T> void report(T intent, List<T> ofItsKind) {
        if (reported.add(intent)) {
            ofItsKind.add(intent);
        }
    }

    /** The related entities, after each immutable one that the write will change has been replaced by a copy. */
    private List<Row> related(Row holder, Link link) {
        Set<Row> changing = null;
        for (Row related : holder.loaded(link)) {
            if (!related.mutable()
                    && (!related.exists()
                            || (mode == Mode.SAVE && related.modified())
                            || (!link.owning() && !link.viaJunction() && isToBeLinked(holder, link, related)))) {
                changing = changing == null ? Collections.newSetFromMap(new IdentityHashMap<>()) : changing;
                changing.add(related);
            }
        }
        Set<Row> thawed = changing;
        if (thawed != null) {
            holder.mapRelated(related -> thawed.contains(related) ? thawing.copy(related) : related);
        }
        return holder.loaded(link);
    }

    private static boolean isToBeLinked(Row holder, Link link, Row member) {
        Members members = holder.members(link);
        return !holder.exists()
                || (members != null ? members.intents().get(member) == Members.Intent.LINK : holder.awaitsWrite(link));
    }

    /** Whether the caller has given a stored member another parent. For a new member, its references tell. */
    private static boolean hasLeft(Row holder, Link link, Row member) {
        Link toOne = link.opposite();
        Row parent = member.related(toOne);
        if (!member.exists() || parent == holder) {
            return false;
        } else if (parent != null && member.awaitsWrite(toOne)) {
            return !parent.hasSameKey(holder, link.sourceFields());
        }
        return !isToBeLinked(holder, link, member)
                && toOne.sourceFields().stream().anyMatch(member::differsFromOriginal);
    }

    /** Only a save goes on into a row that was loaded. */
    private GraphRow reach(Row entity, Place place, Link link) {
        GraphRow row = meet(entity, place, link);
        if (entity.mutable() && (mode == Mode.SAVE || !entity.exists())) {
            enter(row);
        }
        return row;
    }

    private GraphRow meet(Row entity, Place place, Link link) {
        GraphRow known = rows.find(entity);
        if (known != null) {
            return known;
        }
        List<Field> key = keyOf(entity, link);
        return add(entity, place, link, key, holdsOnly(entity, key));
    }

    /** The unique key that a foreign key refers to identifies a row as well as its primary key does. */
    private static List<Field> keyOf(Row entity, Link link) {
        CandidateKey chosen = entity.foundBy();
        if (chosen != null) {
            return chosen.fields();
        }
        TypeModel type = entity.model();
        List<Field> referenced =
                link.viaJunction() ? link.exit().targetFields() : link.owning() ? link.targetFields() : List.of();
        boolean byReference = !referenced.isEmpty()
                && entity.values(referenced) != null
                && !(type.hasPrimaryKey() && entity.values(type.key()) != null);
        return byReference ? referenced : type.key();
    }

    private static boolean holdsOnly(Row entity, List<Field> key) {
        TypeModel type = entity.model();
        for (Field field : type.storedFields()) {
            if (entity.has(field) && !key.contains(field)) {
                return false;
            }
        }
        return !key.containsAll(type.storedFields())
                && type.owningLinks().stream()
                        .noneMatch(link -> entity.related(link) != null && !key.containsAll(link.sourceFields()));
    }
}
