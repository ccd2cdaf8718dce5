package dev.rowgraph.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.Relation;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.graphs.Oracle.Item;
import dev.rowgraph.graphs.Oracle.Pair;
import dev.rowgraph.graphs.Oracle.Tie;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;

/** Makes the same random changes to the oracle and, through entities, to the store. */
final class RandomWrites {
    private final Random random;
    private final Oracle oracle;
    private final EntityStore store;
    private final Map<Item, Entity> fresh = new LinkedHashMap<>();
    private final IdentityHashMap<Entity, List<Entity>> leadsTo = new IdentityHashMap<>();

    RandomWrites(Random random, Oracle oracle, EntityStore store) {
        this.random = random;
        this.oracle = oracle;
        this.store = store;
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private Integer anyWeight() {
        return random.nextInt(4) == 0 ? null : random.nextInt(3);
    }

    /** Inserts a graph of new rows, which may refer to stored rows and take them as members. */
    void insert() {
        List<Item> stored = List.copyOf(oracle.items);
        addNewRows(6);
        for (Tie tie : Oracle.TIES) {
            for (Item child : oracle.all(tie.up().type())) {
                for (int links =
                                tie.viaJunction() ? random.nextInt(3) : tie.required() || random.nextInt(4) > 0 ? 1 : 0;
                        links > 0;
                        links--) {
                    Item parent = any(oracle.all(tie.down().type()));
                    if (!stored.contains(child) || !stored.contains(parent)) {
                        linkFromANewSide(new Pair(tie, child, parent));
                    }
                }
            }
        }
        store.insertAll(fewRootsThatReachAll());
        fresh.forEach((item, entity) -> item.key = entity.key());
    }

    private void addNewRows(int most) {
        for (EntityType type : Oracle.TYPES) {
            for (int count = 1 + random.nextInt(most); count > 0; count--) {
                int serial = 100 + oracle.items.size();
                Item item = new Item(type, type.name() + serial);
                item.weight = anyWeight();
                Entity.Builder entity = store.domain()
                        .entity(type)
                        .with(Oracle.name(type), item.name)
                        .with(Oracle.weight(type), item.weight);
                if (type.equals(Oracle.SKILL)) {
                    entity.with(type.text("code"), item.name);
                } else if (type.equals(Oracle.WORKER)) {
                    entity.with(type.text("org"), any(List.of("a", "b")))
                            .with(type.column("nr", Integer.class), serial);
                }
                oracle.items.add(item);
                fresh.put(item, entity.build());
            }
        }
    }

    private void linkFromANewSide(Pair pair) {
        boolean up = fresh.containsKey(pair.child()) && (!fresh.containsKey(pair.parent()) || random.nextBoolean());
        if (up) {
            attach(fresh.get(pair.child()), pair.tie().up(), standIn(pair.parent()));
        }
        if (fresh.containsKey(pair.parent()) && (!up || random.nextBoolean())) {
            attach(fresh.get(pair.parent()), pair.tie().down(), standIn(pair.child()));
        }
        oracle.link(pair);
    }

    /** One of the objects by which a caller can mean this row. */
    private Entity standIn(Item item) {
        Entity own = fresh.get(item);
        if (own != null) {
            boolean twin = item.type.equals(Oracle.SKILL) && random.nextBoolean();
            return twin ? own.toBuilder().without(item.type.toMany("workers")).build() : own;
        } else if (random.nextBoolean()) {
            Entity loaded = store.find(item.key).orElseThrow();
            return random.nextBoolean() ? loaded : loaded.immutable();
        }
        if (hasUniqueName(item.type) && random.nextBoolean()) {
            TextColumn name = Oracle.name(item.type);
            return store.domain()
                    .entity(item.type)
                    .with(name, item.name)
                    .foundBy(name)
                    .build();
        }
        Entity onlyKey = store.domain().entity(item.type).build();
        item.key.columns().forEach(column -> copy(column, item.key, onlyKey));
        return onlyKey;
    }

    private static boolean hasUniqueName(EntityType type) {
        return type.equals(Oracle.TEAM) || type.equals(Oracle.JOB);
    }

    private static <T> void copy(Column<T> column, Key from, Entity to) {
        to.set(column, from.get(column));
    }

    private void attach(Entity holder, Relation<?> relation, Entity other) {
        if (relation instanceof ToMany toMany) {
            holder.add(toMany, other);
        } else {
            holder.set((ToOne) relation, other);
        }
        leadsTo.computeIfAbsent(holder, each -> new ArrayList<>()).add(other);
    }

    private List<Entity> fewRootsThatReachAll() {
        List<Entity> candidates = new ArrayList<>(fresh.values());
        Collections.shuffle(candidates, random);
        Set<Entity> reached = new HashSet<>();
        return candidates.stream().filter(entity -> reach(entity, reached)).toList();
    }

    private boolean reach(Entity entity, Set<Entity> reached) {
        boolean first = reached.add(entity);
        if (first) {
            leadsTo.getOrDefault(entity, List.of()).forEach(other -> reach(other, reached));
        }
        return first;
    }

    /** Loads all rows with their relations, so that a row has many instances, edits some, and saves them. */
    void save() {
        Map<Item, Entity> loaded = new LinkedHashMap<>();
        for (EntityType type : Oracle.TYPES) {
            Map<Key, Entity> byKey =
                    Entities.byKey(store.select(Query.whole(type).select()));
            oracle.all(type).forEach(item -> loaded.put(item, byKey.get(item.key)));
        }
        addNewRows(2);
        loaded.putAll(fresh);
        loaded.forEach((item, entity) -> {
            if (!fresh.containsKey(item) && random.nextInt(3) == 0) {
                item.weight = anyWeight();
                entity.set(Oracle.weight(item.type), item.weight);
            }
            for (Tie tie : Oracle.TIES) {
                if (tie.up().type().equals(item.type) && (fresh.containsKey(item) || random.nextInt(3) == 0)) {
                    relink(tie, item, loaded);
                }
            }
        });
        List<Entity> roots = new ArrayList<>(loaded.values());
        Collections.shuffle(roots, random);
        store.saveAll(roots);
        fresh.forEach((item, entity) -> item.key = entity.key());
        assertThat(roots).noneMatch(Entity::modified);
    }

    private void relink(Tie tie, Item child, Map<Item, Entity> loaded) {
        List<Item> parents = oracle.related(child, tie.up());
        if (!tie.required() && !parents.isEmpty() && random.nextBoolean()) {
            Item parent = any(parents);
            if (tie.up() instanceof ToOne toOne && random.nextBoolean()) {
                loaded.get(child).set(toOne, null);
            } else {
                loaded.get(parent).unlink(tie.down(), random.nextBoolean() ? loaded.get(child) : standIn(child));
            }
            oracle.pairs.remove(new Pair(tie, child, parent));
            return;
        }
        Item parent = any(oracle.all(tie.down().type()));
        if (random.nextBoolean()) {
            attach(loaded.get(child), tie.up(), random.nextBoolean() ? loaded.get(parent) : standIn(parent));
        } else {
            attach(loaded.get(parent), tie.down(), random.nextBoolean() ? loaded.get(child) : standIn(child));
        }
        oracle.link(new Pair(tie, child, parent));
    }

    /** Gives two holders other members through one relation, whichever they have now, and saves both. */
    void replace() {
        for (Tie tie : Oracle.TIES.stream().filter(each -> !each.required()).toList()) {
            List<Item> holders = shuffled(oracle.all(tie.down().type()));
            // A holder that is also a member would be in the graph twice, with different relations.
            List<Item> chosen = holders.subList(0, Math.min(2, holders.size()));
            List<Item> free = shuffled(oracle.all(tie.up().type()));
            free.removeAll(chosen);
            List<Entity> roots = new ArrayList<>();
            oracle.pairs.removeIf(pair -> pair.tie() == tie && chosen.contains(pair.parent()));
            for (Item holder : chosen) {
                List<Item> members = free.subList(0, random.nextInt(Math.min(4, free.size()) + 1));
                Entity entity = store.selectSingle(
                        random.nextBoolean()
                                ? Select.byKey(holder.key)
                                : Select.byKey(holder.key).include(tie.down()));
                entity.replace(tie.down(), members.stream().map(this::standIn).toList(), Entity.Orphans.UNLINK);
                members.forEach(member -> oracle.link(new Pair(tie, member, holder)));
                members.clear();
                roots.add(entity);
            }
            store.saveAll(roots);
            assertThat(roots).noneMatch(Entity::modified);
        }
    }

    /** Deals the unique names of each type out anew among its rows. */
    void rename() {
        List<Entity> roots = new ArrayList<>();
        for (EntityType type :
                Oracle.TYPES.stream().filter(RandomWrites::hasUniqueName).toList()) {
            Iterator<String> names = shuffled(
                            oracle.all(type).stream().map(item -> item.name).toList())
                    .iterator();
            for (Item item : oracle.all(type)) {
                item.name = names.next();
                Entity entity = store.find(item.key).orElseThrow();
                entity.set(Oracle.name(type), item.name);
                roots.add(entity);
            }
        }
        store.saveAll(shuffled(roots));
    }

    private <T> List<T> shuffled(List<T> items) {
        List<T> copy = new ArrayList<>(items);
        Collections.shuffle(copy, random);
        return copy;
    }

    /** Deletes a team and all that hangs on it, around any cycle. */
    void delete() {
        Item team = any(oracle.all(Oracle.TEAM));
        List<Item> gone = new ArrayList<>(List.of(team));
        for (int i = 0; i < gone.size(); i++) {
            Item parent = gone.get(i);
            oracle.pairs.stream()
                    .filter(pair -> pair.parent() == parent && !gone.contains(pair.child()))
                    .forEach(pair -> gone.add(pair.child()));
        }
        oracle.items.removeAll(gone);
        oracle.pairs.removeIf(pair -> gone.contains(pair.child()));

        store.delete(
                team.key,
                Oracle.TIES.stream()
                        .map(tie -> tie.viaJunction() ? tie.up() : tie.down())
                        .toArray(Relation<?>[]::new));
    }
}
