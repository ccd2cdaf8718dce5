package dev.rowgraph;

import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.OrderSpec;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Order;
import java.util.Collection;
import java.util.List;

/**
 * A relation to at most one row.
 *
 * @since 1.0
 */
public final class ToOne extends Relation<Entity> {
    ToOne(EntityType type, String name) {
        super(type, name, Entity.class);
    }

    public Condition equalTo(Entity entity) {
        return equalTo(entity.key());
    }

    public Condition equalTo(Key key) {
        return inKeys(List.of(key));
    }

    public Condition in(Collection<? extends Entity> entities) {
        return inKeys(Entities.keys(entities));
    }

    public Condition inKeys(Collection<? extends Key> keys) {
        return new Conditions.RefersTo(this, List.copyOf(keys));
    }

    /** The foreign key is not set. */
    public Condition isNull() {
        return new Conditions.IsNull(this);
    }

    public Condition isNotNull() {
        return Condition.not(isNull());
    }

    /**
     * Sorts by a column of the related row: {@code Track.ALBUM.orderBy(Album.TITLE.ascending())}. A row without one
     * stays, and sorts as null.
     */
    public Order orderBy(Order order) {
        return ((OrderSpec) order).through(this);
    }
}
