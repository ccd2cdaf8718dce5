package dev.rowgraph.query;

import dev.rowgraph.Beta;
import dev.rowgraph.Key;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.query.Term;
import java.util.Collection;
import java.util.List;

/**
 * Says which rows match. Conditions come from handles, and are immutable.
 *
 * <pre>{@code
 * Track.NAME.like("A%").and(Track.ALBUM.any(Album.TITLE.contains("Live")))
 * }</pre>
 *
 * <p>Only Rowgraph implements this interface.
 *
 * @since 1.0
 */
public interface Condition {
    /** Matches every row. */
    static Condition all() {
        return new Conditions.And(List.of());
    }

    /** Without conditions, it matches every row. */
    static Condition allOf(Collection<? extends Condition> conditions) {
        return Conditions.and(conditions);
    }

    /** Without conditions, it matches nothing. */
    static Condition anyOf(Collection<? extends Condition> conditions) {
        return Conditions.or(conditions);
    }

    /** As in SQL, the negation of a comparison does not match null either. */
    static Condition not(Condition condition) {
        return condition instanceof Conditions.Not not ? not.condition() : new Conditions.Not(condition);
    }

    /** Matches the rows with these keys, of which there may be any number. */
    static Condition keyIn(Collection<? extends Key> keys) {
        return new Conditions.KeyIn(List.copyOf(keys));
    }

    /**
     * A condition in your own SQL.
     *
     * @param arguments for each {@code ?}, a column, an expression, or a value to bind
     * @since 1.1
     */
    @Beta
    static Condition sql(String sql, Object... arguments) {
        return new Conditions.Holds(Term.OwnSql.parse(sql, Boolean.class, arguments));
    }

    default Condition and(Condition other) {
        return allOf(List.of(this, other));
    }

    default Condition or(Condition other) {
        return anyOf(List.of(this, other));
    }
}
