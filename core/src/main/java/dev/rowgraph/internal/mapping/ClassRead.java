package dev.rowgraph.internal.mapping;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.PageFacts;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * A read into a class: the select that loads what the class holds, and the way from its rows to objects.
 *
 * @param <T> the record or mapped class
 */
public final class ClassRead<T> {
    private final Class<T> javaClass;
    private final ClassPlan plan;
    private final Select select;
    private final Map<RelationProperty, Integer> followDepths;

    public ClassRead(EntityStore store, Select given, Class<T> javaClass) {
        SelectSpec spec = (SelectSpec) given;
        EntityType type = spec.type();
        if (type == null) {
            throw new InvalidDataAccessApiUsageException("The select of an include cannot be read on its own");
        }
        Mappings mappings = Wrappers.hostOf(store).mappings();
        FetchPlanner planner = new FetchPlanner(mappings.referenceDepth());
        this.javaClass = javaClass;
        plan = mappings.plan(type, javaClass, ComputedNames.of(spec));
        select = planner.narrow(plan, spec);
        followDepths = planner.followDepths();
    }

    /** The select that loads what the class holds. */
    public Select select() {
        return select;
    }

    public List<T> list(Function<Select, List<Entity>> source) {
        return objects(source.apply(select));
    }

    public Paged<T> page(Function<Select, Paged<Entity>> source) {
        Paged<Entity> page = source.apply(select);
        return PageFacts.of(page).with(objects(page.items()));
    }

    /** Each object is made on its own, so that nothing is kept from one to the next. */
    public Stream<T> stream(Function<Select, Stream<Entity>> source) {
        return source.apply(select).map(entity -> objects(List.of(entity)).get(0));
    }

    /** For a store that can hand over its rows as it reads them. */
    public RowSink<Paged<T>> sink() {
        return new Sink(requireNonNullElse(((SelectSpec) select).limit(), 0));
    }

    private List<T> objects(List<Entity> entities) {
        Sink sink = new Sink(entities.size());
        for (Entity entity : entities) {
            sink.take((Row) entity);
        }
        return sink.objects();
    }

    private final class Sink implements RowSink<Paged<T>> {
        private final List<T> objects;
        private final ObjectReader reader = new ObjectReader(followDepths);
        private final Function<Row, Object> mapper;

        Sink(int expected) {
            objects = new ArrayList<>(Math.min(expected, ObjectReader.MOST_EXPECTED));
            mapper = reader.roots(plan, expected);
        }

        @Override
        public void take(Row row) {
            // The rows of one statement have the same columns, and only the user's own SQL can lack some.
            for (int i = 0; objects.isEmpty() && i < plan.values.length; i++) {
                ValueProperty property = plan.values[i];
                if (!property.isLoaded(row)) {
                    throw new InvalidDataAccessApiUsageException(
                            property + " needs " + property.field + ", which the SQL does not select");
                }
            }
            objects.add(javaClass.cast(mapper.apply(row)));
        }

        @Override
        public boolean keepsRows() {
            return plan.relations.length > 0;
        }

        @Override
        public Paged<T> finish(PageFacts page) {
            return page.with(objects());
        }

        List<T> objects() {
            reader.finish();
            return Collections.unmodifiableList(objects);
        }
    }
}
