package dev.rowgraph;

import dev.rowgraph.internal.query.Aggregation;
import dev.rowgraph.internal.query.ExpressionSpec;
import dev.rowgraph.internal.query.Term;
import dev.rowgraph.internal.type.Conversions;
import dev.rowgraph.query.Condition;

/**
 * A value that the database computes for one read. Like a column it has conditions and an order, and
 * {@link Entity#get(Attribute)} gives its value once a select has {@linkplain dev.rowgraph.query.Select#compute computed} it.
 *
 * <pre>{@code
 * Expression<BigDecimal> spent = Customer.INVOICES.sum(Invoice.TOTAL).as("spent");
 * store.select(Select.from(Customer.TYPE).compute(spent).orderBy(spent.descending()));
 * }</pre>
 *
 * <p>Expressions come from the methods of {@link Column}, {@link ToOne} and {@link ToMany}. Only Rowgraph extends this
 * class.
 *
 * @param <T> the class of the value
 * @since 1.1
 */
@Beta
public abstract non-sealed class Expression<T> extends Column<T> {

    protected Expression(EntityType type, String name, Class<T> valueClass) {
        super(type, name, valueClass);
    }

    /** The number of rows in a group. */
    public static Expression<Long> count(EntityType type) {
        return ExpressionSpec.of(type, Long.class, new Term.Aggregate(Aggregation.COUNT, new Term.WholeRow(), null));
    }

    /**
     * A value in your own SQL.
     *
     * @param arguments for each {@code ?}, a column, an expression, or a value to bind
     */
    public static <T> Expression<T> sql(EntityType type, Class<T> valueClass, String sql, Object... arguments) {
        return ExpressionSpec.of(type, valueClass, Term.OwnSql.parse(sql, Conversions.boxed(valueClass), arguments));
    }

    /** The same expression under a name, which is that of its component in a record. */
    public abstract Expression<T> as(String name);

    /** This aggregate, over only the rows that match. */
    public abstract Expression<T> where(Condition condition);
}
