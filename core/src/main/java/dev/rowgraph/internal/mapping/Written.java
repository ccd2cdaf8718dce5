package dev.rowgraph.internal.mapping;

import dev.rowgraph.internal.entity.Row;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** An object of a write, with the row that stands for it. Its result is the object as it is stored. */
final class Written extends Assembly {
    private static final Written[] NONE = {};

    final ClassPlan plan;
    final Object object;
    final Row row;

    /** For each of the plan's relations, the objects that are written with this one; null where there are none. */
    private final Written @Nullable [][] related;

    private boolean writesRelated = true;

    Written(ClassPlan plan, Object object, Row row) {
        this.plan = plan;
        this.object = object;
        this.row = row;
        related = plan.relations.length == 0 ? null : new Written[plan.relations.length][];
    }

    void relate(int relation, List<Written> members) {
        Objects.requireNonNull(related)[relation] = members.toArray(NONE);
    }

    /** Has the result show these objects, which are not written. */
    void show(int relation, List<Written> members) {
        relate(relation, members);
        writesRelated = false;
    }

    private Written[] related(int relation) {
        return related == null || related[relation] == null ? NONE : related[relation];
    }

    /** A member whose own to-one names another parent has left its collection. */
    private Object[] staying(int relation) {
        RelationProperty property = plan.relations[relation];
        Written[] given = related(relation);
        List<Row> stored = property.rows(row);
        if (writesRelated && !property.link.owning() && stored.size() != given.length) {
            Set<Row> rows = new HashSet<>(stored);
            given = Stream.of(given).filter(member -> rows.contains(member.row)).toArray(Written[]::new);
        }
        Object[] objects = new Object[given.length];
        for (int i = 0; i < objects.length; i++) {
            objects[i] = given[i].result();
        }
        return objects;
    }

    @Override
    List<Written> parts() {
        List<Written> parts = new ArrayList<>(0);
        for (int i = 0; plan.isRecord && i < plan.relations.length; i++) {
            Collections.addAll(parts, related(i));
        }
        return parts;
    }

    @Override
    boolean isLeaf() {
        return related == null;
    }

    @Override
    Object assemble() {
        if (!plan.isRecord) {
            return object;
        }
        @Nullable Object[] components = plan.newComponents();
        for (ValueProperty property : plan.values) {
            components[property.index] = row.shows(property.field) ? property.read(row) : property.get(object);
        }
        for (int i = 0; i < plan.relations.length; i++) {
            RelationProperty property = plan.relations[i];
            Object held = property.get(object);
            components[property.index] = related(i).length == 0 ? held : property.container.refilled(held, staying(i));
        }
        return plan.newRecord(components);
    }

    /** Records can form a loop only through a list that was changed after they were made. */
    @Override
    Object looped() {
        return object;
    }

    /** Sets what has changed on a mutable object, and notes how to set it back. */
    void copyToObject(Deque<Runnable> undo) {
        for (ValueProperty property : plan.values) {
            if (row.shows(property.field)) {
                Object stored = property.read(row);
                Object held = property.get(object);
                if (!Objects.deepEquals(stored, held)) {
                    replace(property, held, stored, undo);
                }
            }
        }
        for (int i = 0; i < plan.relations.length; i++) {
            RelationProperty property = plan.relations[i];
            Object[] staying = staying(i);
            if (staying.length < related(i).length || (staying.length > 0 && property.target.isRecord)) {
                Object held = property.get(object);
                // A setter may copy into the very collection that the getter gave.
                Object before = held instanceof Collection<?> members ? new ArrayList<>(members) : held;
                replace(property, before, property.container.refilled(held, staying), undo);
            }
        }
    }

    private void replace(Property property, @Nullable Object before, @Nullable Object after, Deque<Runnable> undo) {
        property.set(object, after);
        undo.push(() -> property.set(object, before));
    }
}
