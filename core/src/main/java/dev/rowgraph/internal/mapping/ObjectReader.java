package dev.rowgraph.internal.mapping;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Origin;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Makes the objects of one read. A row that the entities share is one object. */
final class ObjectReader {

    /** How many shared rows of one class to make room for at once. */
    static final int MOST_EXPECTED = 1000;

    private record Unfilled(ClassPlan plan, Row row, Object object) {}

    /** @param level how many followed relations lie between the root and this place */
    private record Place(ClassPlan plan, Row row, int level) {}

    private final Map<RelationProperty, Integer> followDepths;
    private final Map<ClassPlan, Map<Row, Object>> shared = new HashMap<>();
    private final Map<RelationProperty, Function<Row, Object>> mappers = new HashMap<>();
    private final Map<Place, Nested> nested = new HashMap<>();
    private final Deque<Unfilled> unfilled = new ArrayDeque<>(0);

    private int roots;

    ObjectReader(Map<RelationProperty, Integer> followDepths) {
        this.followDepths = followDepths;
    }

    /** @param expected about how many roots there will be */
    Function<Row, Object> roots(ClassPlan plan, int expected) {
        roots = Math.min(expected, MOST_EXPECTED);
        return mapper(plan, false);
    }

    /** Completes the objects, once every root has been made. */
    void finish() {
        // Relations are set last, so that an object has its values before it joins a set, and cycles close.
        for (Unfilled next = unfilled.poll(); next != null; next = unfilled.poll()) {
            for (RelationProperty property : next.plan().relations) {
                if (property.isLoaded(next.row())) {
                    property.set(next.object(), related(property, next.row()));
                }
            }
        }
    }

    private @Nullable Object related(RelationProperty property, Row row) {
        Function<Row, Object> mapper = mappers.get(property);
        if (mapper == null) {
            mapper = mapper(property.target, property.shares);
            mappers.put(property, mapper);
        }
        return property.read(row, mapper);
    }

    private Function<Row, Object> mapper(ClassPlan plan, boolean repeats) {
        if (plan.recursive) {
            return row -> nested(plan, row, 0).result();
        } else if (!repeats && followDepths.isEmpty()) {
            return row -> make(plan, row);
        }
        Map<Row, Object> known = shared.computeIfAbsent(plan, each -> new IdentityHashMap<>(roots));
        return row -> {
            Object object = known.get(row);
            if (object == null) {
                object = make(plan, row);
                known.put(row, object);
            }
            return object;
        };
    }

    private Object make(ClassPlan plan, Row row) {
        if (plan.isRecord) {
            @Nullable Object[] components = valuesOf(plan, row);
            for (RelationProperty property : plan.relations) {
                components[property.index] =
                        property.isLoaded(row) ? related(property, row) : property.container.wrap(null);
            }
            return plan.newRecord(components);
        }
        Object object = plan.newObject();
        for (ValueProperty property : plan.values) {
            if (!(property.field.origin() instanceof Origin.Transient)) {
                property.set(object, property.read(row));
            }
        }
        if (plan.relations.length > 0) {
            unfilled.add(new Unfilled(plan, row, object));
        }
        return object;
    }

    private static @Nullable Object[] valuesOf(ClassPlan plan, Row row) {
        @Nullable Object[] components = plan.newComponents();
        for (ValueProperty property : plan.values) {
            components[property.index] = property.read(row);
        }
        return components;
    }

    private Nested nested(ClassPlan plan, Row row, int level) {
        return nested.computeIfAbsent(new Place(plan, row, level), Nested::new);
    }

    /** A record that contains itself. The rows may form a loop, which the depth cuts. */
    private final class Nested extends Assembly {
        private final Place place;

        Nested(Place place) {
            this.place = place;
        }

        private boolean goesOn(RelationProperty property) {
            return property.isLoaded(place.row()) && place.level() < depth(property);
        }

        private int depth(RelationProperty property) {
            return followDepths.getOrDefault(property, FetchPlanner.UNLIMITED);
        }

        private Nested part(RelationProperty property, Row row) {
            return nested(property.target, row, depth(property) == FetchPlanner.UNLIMITED ? 0 : place.level() + 1);
        }

        @Override
        List<Nested> parts() {
            List<Nested> parts = new ArrayList<>();
            for (RelationProperty property : place.plan().relations) {
                if (property.recursive && goesOn(property)) {
                    property.rows(place.row()).forEach(row -> parts.add(part(property, row)));
                }
            }
            return parts;
        }

        @Override
        Object assemble() {
            Row row = place.row();
            @Nullable Object[] components = valuesOf(place.plan(), row);
            for (RelationProperty property : place.plan().relations) {
                if (!goesOn(property)) {
                    components[property.index] = property.container.wrap(null);
                } else {
                    components[property.index] = property.recursive
                            ? property.read(row, each -> part(property, each).result())
                            : related(property, row);
                }
            }
            return place.plan().newRecord(components);
        }

        @Override
        Object looped() {
            throw new InvalidDataAccessApiUsageException(
                    "The rows form a loop at " + place.row().key() + ", and a " + place.plan()
                            + " cannot contain its very self. Add followDepth(…), or use a mapped class.");
        }
    }
}
