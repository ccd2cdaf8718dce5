package dev.rowgraph.internal.mapping;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.type.Values;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * An update writes one row, but returns a record with all that is nested in it. This reads the nested records' rows, so
 * that the result shows their stored values, and refuses a member that is not stored.
 */
final class NestedRecords {
    /** A remote store refuses a filter that is too long. */
    private static final int MOST_KEYS = 200;

    private final EntityStore store;

    NestedRecords(EntityStore store) {
        this.store = store;
    }

    /** Goes down a level at a time, with one select for each relation and chunk of holders. */
    void read(List<Written> roots) {
        Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        for (List<Written> level = roots; !level.isEmpty(); ) {
            List<Written> next = new ArrayList<>();
            level.stream()
                    .filter(holder ->
                            holder.plan.isRecord && holder.plan.relations.length > 0 && seen.add(holder.object))
                    .collect(Collectors.groupingBy(holder -> holder.plan, LinkedHashMap::new, Collectors.toList()))
                    .forEach((plan, holders) -> {
                        for (int from = 0; from < holders.size(); from += MOST_KEYS) {
                            List<Written> some = holders.subList(from, Math.min(holders.size(), from + MOST_KEYS));
                            IntStream.range(0, plan.relations.length).forEach(i -> next.addAll(read(some, i)));
                        }
                    });
            level = next;
        }
    }

    private List<Written> read(List<Written> all, int index) {
        RelationProperty property = all.get(0).plan.relations[index];
        ClassPlan target = property.target;
        boolean keyed = target.type.hasPrimaryKey() && target.holds(target.type.key());
        Map<Written, List<Written>> given = new LinkedHashMap<>();
        for (Written holder : target.isRecord && (keyed || !property.link.owning()) ? all : List.<Written>of()) {
            for (Object object : property.container.contents(property.get(holder.object))) {
                if (object != null && hasKey(holder.row)) {
                    given.computeIfAbsent(holder, first -> new ArrayList<>())
                            .add(new Written(target, object, asRow(holder, property, object)));
                }
            }
        }
        boolean onlyKeys = target.relations.length == 0
                && target.values.length <= target.type.key().size();
        if (given.isEmpty() || (property.link.owning() && onlyKeys)) {
            return List.of();
        }
        Map<Key, List<Row>> stored = select(property, given, keyed);
        List<Written> found = new ArrayList<>();
        given.forEach((holder, nested) -> {
            Map<Object, Deque<Row>> candidates = new HashMap<>();
            Key owner = property.link.owning() ? nested.get(0).row.key() : holder.row.key();
            stored.getOrDefault(owner, List.of())
                    .forEach(row -> candidates
                            .computeIfAbsent(identity(target, row, keyed), first -> new ArrayDeque<>())
                            .add(row));
            if (candidates.isEmpty() && property.link.owning()) {
                // The update itself reports a parent that is missing.
                return;
            }
            List<Written> members = new ArrayList<>();
            for (Written each : nested) {
                Deque<Row> rows = candidates.get(identity(target, each.row, keyed));
                Row row = rows == null ? null : keyed ? rows.peek() : rows.poll();
                if (row == null && !property.link.owning()) {
                    throw new InvalidDataAccessApiUsageException(
                            property + " holds a " + target
                                    + " that is not stored as a member. An update writes one row; use save(…) or upsert(…) to add members.");
                }
                members.add(row == null ? each : new Written(target, each.object, row));
            }
            holder.show(index, members);
            found.addAll(members);
        });
        return found;
    }

    /** A member may leave out the part of its key that its holder gives. */
    private static Row asRow(Written holder, RelationProperty property, Object object) {
        Row row = ClassWrite.reference(property.target, object, new HashSet<>());
        if (!property.link.owning() && !property.link.viaJunction() && !hasKey(row)) {
            References.set(row, property.link.opposite(), holder.row);
        }
        return row;
    }

    private static boolean hasKey(Row row) {
        return row.model().hasPrimaryKey() && row.values(row.model().key()) != null;
    }

    /** A record without a key is known only by its columns. */
    private static Object identity(ClassPlan plan, Row row, boolean keyed) {
        return keyed
                ? row.key()
                : Values.keyOf(Stream.of(plan.values)
                        .flatMap(value -> value.field.leaves().stream())
                        .filter(field -> field.isStored() && !field.isComputed())
                        .map(row::value)
                        .toArray());
    }

    /** The stored members by their holder's key, or the stored parents by their own. */
    private Map<Key, List<Row>> select(RelationProperty property, Map<Written, List<Written>> given, boolean keyed) {
        Link link = property.link;
        List<RowKey> keys = given.values().stream()
                .flatMap(List::stream)
                .filter(each -> hasKey(each.row))
                .map(each -> each.row.key())
                .distinct()
                .toList();
        UnaryOperator<Select> wanted =
                select -> select.where((keyed && keys.size() <= MOST_KEYS) ? Condition.keyIn(keys) : Condition.all())
                        .attributes(property.target.attributes)
                        .referenceDepth(0);
        Select select = link.owning()
                ? wanted.apply(Select.from(link.target()))
                : Select.from(link.owner().type())
                        .where(Condition.keyIn(given.keySet().stream()
                                .map(holder -> holder.row.key())
                                .toList()))
                        .attributes()
                        .referenceDepth(0)
                        .include(link.handle(), wanted);
        Map<Key, List<Row>> stored = new HashMap<>();
        for (Entity entity : keyed && keys.isEmpty() ? List.<Entity>of() : store.select(select)) {
            stored.put(entity.key(), link.owning() ? List.of((Row) entity) : property.rows((Row) entity));
        }
        if (!link.owning() && !keys.isEmpty()) {
            // The update itself reports a holder that has gone.
            given.keySet().removeIf(holder -> !stored.containsKey(holder.row.key()));
        }
        return stored;
    }
}
