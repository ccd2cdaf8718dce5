package dev.rowgraph;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.query.Condition;

/**
 * An attribute that leads to other rows.
 *
 * @param <T> an entity, or a list of them
 * @since 1.0
 */
public abstract sealed class Relation<T> extends Attribute<T> permits ToOne, ToMany {
    Relation(EntityType type, String name, Class<T> valueClass) {
        super(type, name, valueClass);
    }

    /** There is a related row. */
    public final Condition any() {
        return any(Condition.all());
    }

    /** Some related row matches. A row is never repeated, however many of its related rows match. */
    public final Condition any(Condition condition) {
        return new Conditions.Through(this, requireNonNull(condition, "condition"));
    }

    /** There is no related row. */
    public final Condition none() {
        return Condition.not(any());
    }

    /** No related row matches. */
    public final Condition none(Condition condition) {
        return Condition.not(any(condition));
    }

    /**
     * A column or expression of the related rows. Through a to-many it has many values, so it must be aggregated:
     * {@code Artist.ALBUMS.sum(Album.TRACKS.value(Track.MILLISECONDS))}.
     *
     * @since 1.1
     */
    @Beta
    public final <V> Expression<V> value(Column<V> column) {
        return ExpressionSpec.of(type(), column.valueClass(), new Term.Through(this, Term.of(column)));
    }
}
