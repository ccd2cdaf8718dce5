package dev.rowgraph.internal.mapping;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Select;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/**
 * A read into a class: the select that loads what the class holds, and the way from its entities to objects.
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
        Mappings mappings = ((MappingHost) store).mappings();
        FetchPlanner planner = new FetchPlanner(mappings.referenceDepth());
        this.javaClass = javaClass;
        plan = mappings.plan(type, javaClass);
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
        Iterator<T> objects = objects(page.items()).iterator();
        return page.map(entity -> objects.next());
    }

    /** Each object is made on its own, so that nothing is kept from one to the next. */
    public Stream<T> stream(Function<Select, Stream<Entity>> source) {
        return source.apply(select).map(entity -> objects(List.of(entity)).get(0));
    }

    private List<T> objects(List<Entity> entities) {
        // The rows of one statement have the same columns, and only the user's own SQL can lack some.
        for (int i = 0; i < plan.values.length && !entities.isEmpty(); i++) {
            ValueProperty property = plan.values[i];
            if (!property.isLoaded((Row) entities.get(0))) {
                throw new InvalidDataAccessApiUsageException(
                        property + " needs " + property.field + ", which the SQL does not select");
            }
        }
        return new ObjectReader(followDepths).read(plan, javaClass, entities);
    }
}
