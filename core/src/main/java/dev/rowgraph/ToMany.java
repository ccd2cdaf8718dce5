package dev.rowgraph;

import dev.rowgraph.internal.query.Aggregation;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.Term;
import java.math.BigDecimal;
import java.util.List;

/**
 * A relation to any number of rows, through their foreign key or through a junction.
 *
 * @since 1.0
 */
public final class ToMany extends Relation<List<Entity>> {
    @SuppressWarnings("unchecked")
    ToMany(EntityType type, String name) {
        super(type, name, (Class<List<Entity>>) (Class<?>) List.class);
    }

    /**
     * The number of members, or of the rows that these further relations lead to from them.
     *
     * @since 1.1
     */
    @Beta
    public Expression<Long> count(Relation<?>... further) {
        return ExpressionSpec.of(
                type(),
                Long.class,
                new Term.Aggregate(
                        Aggregation.COUNT,
                        new Term.Through(this, Term.along(List.of(further), new Term.WholeRow())),
                        null));
    }

    /**
     * The sum over the members; 0 if there are none.
     *
     * @since 1.1
     */
    @Beta
    public Expression<BigDecimal> sum(Column<?> column) {
        return value(column).sum();
    }

    /**
     * The mean over the members; null if there are none.
     *
     * @since 1.1
     */
    @Beta
    public Expression<BigDecimal> avg(Column<?> column) {
        return value(column).avg();
    }

    /**
     * The least value in the members; null if there are none.
     *
     * @since 1.1
     */
    @Beta
    public <T> Expression<T> min(Column<T> column) {
        return value(column).min();
    }

    /**
     * The greatest value in the members; null if there are none.
     *
     * @since 1.1
     */
    @Beta
    public <T> Expression<T> max(Column<T> column) {
        return value(column).max();
    }

    /**
     * The number of different values in the members, without null.
     *
     * @since 1.1
     */
    @Beta
    public Expression<Long> countDistinct(Column<?> column) {
        return value(column).countDistinct();
    }
}
