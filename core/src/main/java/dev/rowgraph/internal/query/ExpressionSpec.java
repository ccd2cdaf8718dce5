package dev.rowgraph.internal.query;

import dev.rowgraph.EntityType;
import dev.rowgraph.Expression;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.query.Condition;

/**
 * The value behind an {@link Expression}.
 *
 * @param <T> the class of the value
 */
@Spi
public final class ExpressionSpec<T> extends Expression<T> {

    private final Term term;

    public ExpressionSpec(EntityType type, String name, Class<T> valueClass, Term term) {
        super(type, name, valueClass);
        this.term = term;
    }

    /** An expression that is named by its own text. */
    public static <T> ExpressionSpec<T> of(EntityType type, Class<T> valueClass, Term term) {
        return new ExpressionSpec<>(type, term.toString(), valueClass, term);
    }

    public Term term() {
        return term;
    }

    @Override
    public Expression<T> as(String name) {
        return new ExpressionSpec<>(type(), name, valueClass(), term);
    }

    @Override
    public Expression<T> where(Condition condition) {
        if (!(term instanceof Term.Aggregate aggregate)) {
            throw new IllegalArgumentException("Only an aggregate takes a condition, and " + this + " is none");
        }
        Condition filter =
                aggregate.filter() == null ? condition : aggregate.filter().and(condition);
        Term narrowed = new Term.Aggregate(aggregate.function(), aggregate.argument(), filter);
        return name().equals(term.toString())
                ? of(type(), valueClass(), narrowed)
                : new ExpressionSpec<>(type(), name(), valueClass(), narrowed);
    }
}
