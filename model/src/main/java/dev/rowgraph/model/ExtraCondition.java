package dev.rowgraph.model;

import dev.rowgraph.query.Condition;
import java.util.List;
import java.util.Optional;

/**
 * A condition of the application's own in an {@link EntityQueryModel}. It calls back on the {@linkplain ModelContext
 * model thread}.
 *
 * @since 1.0
 */
public final class ExtraCondition {
    /** How it joins the query's other conditions. */
    public enum Conjunction {
        AND,
        OR
    }

    private final Value<Condition> condition = Value.nullable();
    private final Value<Conjunction> conjunction = Value.nonNull(Conjunction.AND);

    ExtraCondition(Runnable onChange) {
        condition.addListener(onChange);
        conjunction.addListener(onChange);
    }

    /** Null at first, for none. */
    public Value<Condition> condition() {
        return condition;
    }

    /** {@code AND} at first. Where there are no other conditions, this one stands alone. */
    public Value<Conjunction> conjunction() {
        return conjunction;
    }

    Optional<Condition> join(List<Condition> others) {
        if (others.isEmpty()) {
            return condition.optional();
        }
        Condition all = Condition.allOf(others);
        return Optional.of(condition
                .optional()
                .map(own -> conjunction.is(Conjunction.AND) ? all.and(own) : all.or(own))
                .orElse(all));
    }
}
