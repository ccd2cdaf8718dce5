package dev.rowgraph.query;

import dev.rowgraph.Beta;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.internal.query.UpdateSpec;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change of every row that matches. It is immutable.
 *
 * <pre>{@code
 * store.update(Update.where(Track.TYPE, Track.COMPOSER.isNull())
 *         .set(Track.COMPOSER, "Unknown")
 *         .increment(Track.PLAYS, 1));
 * }</pre>
 *
 * <p>Only Rowgraph implements this interface.
 *
 * @since 1.0
 */
public interface Update {
    /** Changes the rows that match; {@link Condition#all()} changes all. */
    static Update where(EntityType type, Condition condition) {
        return new UpdateSpec(type, condition, Map.of(), Map.of(), Map.of(), Map.of());
    }

    <T> Update set(Column<T> column, @Nullable T value);

    /**
     * Sets a column to what another column or an expression gives for each row, before any of the update's changes.
     *
     * @since 1.1
     */
    @Beta
    default Update setFrom(Column<?> column, Column<?> expression) {
        return ((UpdateSpec) this).withExpression(column, expression);
    }

    /** Adds to the stored value atomically. Null stays null. */
    <T extends Number> Update increment(Column<T> column, T amount);
}
