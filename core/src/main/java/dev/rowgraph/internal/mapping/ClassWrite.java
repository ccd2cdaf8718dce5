package dev.rowgraph.internal.mapping;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.internal.entity.References;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * A write of records or mapped objects: the entities that stand for them, and the way back.
 *
 * @param <T> the class of the roots
 */
public final class ClassWrite<T> {

    /** What a write takes from its roots. Below them, every kind but a save is an insert. */
    public enum Kind {
        /** A null is absent. */
        INSERT,
        /** A null is absent in the key and where the column has a default, and otherwise clears the column. */
        UPSERT,
        /** The one row, in which a null is null. Of a to-one, only the key counts. */
        ROW,
        /** Each root and child as a row if it has its generated key, and otherwise as an upsert. */
        SAVE;

        boolean omitsNull(Field field) {
            return this == INSERT
                    || (this == UPSERT && (field.hasDefault() || field.owner().inPrimaryKey(field)));
        }
    }

    private final EntityStore store;
    private final MappingHost host;
    private final Kind kind;
    private final List<Written> roots = new ArrayList<>();
    private final List<Written> all = new ArrayList<>();
    private final Map<ClassPlan, Map<Object, Written>> known = new HashMap<>();
    private final Map<Written, Link> children = new HashMap<>();
    private final Map<RelationProperty, Boolean> keyed = new HashMap<>();

    public ClassWrite(EntityStore store, EntityType type, Collection<? extends T> objects, Kind kind) {
        this.kind = kind;
        this.store = store;
        host = Wrappers.hostOf(store);
        Mappings mappings = host.mappings();
        ClassPlan plan = null;
        for (T object : objects) {
            if (plan == null || plan.javaClass != object.getClass()) {
                plan = mappings.planOf(type, Objects.requireNonNull(object, "object"));
            }
            roots.add(reach(plan, object, kind));
        }
        int rootCount = all.size();
        // The list grows while it is walked, breadth first.
        for (int i = 0; i < all.size(); i++) {
            Written next = all.get(i);
            if (kind != Kind.ROW) {
                relate(next);
            }
            if (kind != Kind.INSERT && (i < rootCount || children.containsKey(next))) {
                setReferences(next);
            }
            next.row.forgetOriginals();
        }
    }

    public List<Entity> entities() {
        return roots.stream().<Entity>map(root -> root.row).toList();
    }

    /** Has the entities written, and returns the roots as they are stored. */
    @SuppressWarnings("unchecked")
    public List<T> run(BiConsumer<EntityStore, List<Entity>> write) {
        if (roots.isEmpty()) {
            return List.of();
        }
        if (kind == Kind.ROW) {
            new NestedRecords(store).read(roots);
        }
        host.writeThen(writer -> write.accept(writer, entities()), this::copyBack);
        return roots.stream().map(root -> (T) root.result()).toList();
    }

    private void copyBack() {
        all.forEach(Written::reset);
        roots.forEach(Written::result);
        Deque<Runnable> undo = new ArrayDeque<>(0);
        host.onRollback(() -> undo.forEach(Runnable::run));
        for (Written each : all) {
            if (!each.plan.isRecord) {
                each.copyToObject(undo);
            }
        }
    }

    private Written reach(ClassPlan plan, Object object, Kind as) {
        Map<Object, Written> ofPlan = known.computeIfAbsent(plan, each -> new IdentityHashMap<>());
        Written written = ofPlan.get(object);
        if (written == null) {
            written = new Written(plan, object, row(plan, object, as == Kind.SAVE ? saving(plan, object) : as));
            ofPlan.put(object, written);
            all.add(written);
        }
        return written;
    }

    /** An object with a generated key has been read, so its null is meant and does not ask for a default. */
    private static Kind saving(ClassPlan plan, Object object) {
        Row given = row(plan, object, Kind.INSERT);
        return plan.type.hasPrimaryKey()
                        && plan.type.key().stream().anyMatch(Field::isGenerated)
                        && given.values(plan.type.key()) != null
                ? Kind.ROW
                : Kind.UPSERT;
    }

    private static Row row(ClassPlan plan, Object object, Kind as) {
        Row row = new Row(plan.type);
        for (Field field : as == Kind.ROW ? List.<Field>of() : plan.transients) {
            field.defaultValue().ifPresent(value -> row.put(field, value));
        }
        for (ValueProperty property : plan.values) {
            if (!property.field.isComputed() || plan.type.inPrimaryKey(property.field)) {
                property.write(object, row, as);
            }
        }
        return row;
    }

    private void relate(Written holder) {
        for (int i = 0; i < holder.plan.relations.length; i++) {
            RelationProperty property = holder.plan.relations[i];
            List<Written> members = new ArrayList<>(1);
            for (Object object : property.container.contents(property.get(holder.object))) {
                if (object == null) {
                    throw new InvalidDataAccessApiUsageException(property + " has null among its members");
                }
                Written member = kind == Kind.SAVE && !property.link.owning() && !property.link.viaJunction()
                        ? reachChild(property, object)
                        : reach(property.target, object, Kind.INSERT);
                members.add(member);
                if (property.link.toMany()) {
                    holder.row.membersOf(property.link).add(member.row);
                } else {
                    References.set(holder.row, property.link, member.row);
                }
            }
            holder.relate(i, members);
        }
    }

    /** A child is saved whole, but its holder gives the foreign key, which it may leave null. */
    private Written reachChild(RelationProperty property, Object object) {
        Written child = reach(property.target, object, Kind.SAVE);
        children.put(child, property.link.opposite());
        property.link.targetFields().stream()
                .filter(field -> child.row.value(field) == null)
                .forEach(child.row::clear);
        return child;
    }

    /** Writes the foreign keys of a root, or of a saved child, that may be stored. */
    private void setReferences(Written root) {
        ClassPlan plan = root.plan;
        Field version = plan.type.version();
        Kind nulls = kind == Kind.SAVE ? saving(plan, root.object) : kind;
        if (nulls == Kind.ROW && version != null && root.row.has(version) && root.row.value(version) == null) {
            throw new InvalidDataAccessApiUsageException(
                    "This " + plan + " has no value for " + version + ", so a stale write could not be noticed");
        }
        for (RelationProperty property : plan.relations) {
            Link link = property.link;
            if (!link.owning()
                    || link == children.get(root)
                    || !keyed.computeIfAbsent(property, ClassWrite::identifiesTarget)) {
                continue;
            }
            Object parent = property.container.unwrap(property.get(root.object));
            if (parent != null && kind == Kind.ROW) {
                References.set(root.row, link, reference(property.target, parent, new HashSet<>()));
            } else if (parent == null
                    // Elsewhere a null may only mean that the relation was not loaded.
                    && plan.isRecord
                    && !property.recursive
                    && link.sourceFields().stream().noneMatch(root.row::has)
                    && link.sourceFields().stream().noneMatch(nulls::omitsNull)) {
                References.set(root.row, link, null);
            }
        }
    }

    private static boolean identifiesTarget(RelationProperty property) {
        return property.target.holds(property.link.targetFields());
    }

    /** A row with the object's values, and with those parts of its key that it has from its own parents. */
    static Row reference(ClassPlan plan, Object object, Set<RelationProperty> passed) {
        Row row = row(plan, object, Kind.INSERT);
        for (RelationProperty property : plan.relations) {
            Object parent = plan.givesKey(property) ? property.container.unwrap(property.get(object)) : null;
            if (parent != null && passed.add(property)) {
                References.set(row, property.link, reference(property.target, parent, passed));
            }
        }
        return row;
    }
}
