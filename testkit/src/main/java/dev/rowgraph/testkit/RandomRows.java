package dev.rowgraph.testkit;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.testkit.internal.RowMaker;
import dev.rowgraph.testkit.internal.Supplies;
import java.util.Random;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Inserts random valid rows, each with the rows that it needs.
 *
 * <pre>{@code
 * Entity task = RandomRows.of(store).with(Task.TITLE, "Sweep").insert(Task.TYPE);
 * }</pre>
 *
 * <p>Values respect the columns' types and the definitions' limits. Check constraints and validators cannot be seen, so
 * a row that they refuse is tried again with other values, then without its optional ones, then with those of a stored
 * row. Instances are immutable and thread-safe.
 *
 * @since 1.0
 */
public final class RandomRows {
    private final EntityStore store;
    private final Supplies supplies;
    private final Random random;

    private RandomRows(EntityStore store, Supplies supplies, Random random) {
        this.store = store;
        this.supplies = supplies;
        this.random = random;
    }

    public static RandomRows of(EntityStore store) {
        return new RandomRows(store, new Supplies(store.domain()), new Random());
    }

    /** Gives a column, an embedded record, a transient attribute or a to-one this value, in every row that is made. */
    public <T> RandomRows with(Attribute<T> attribute, @Nullable T value) {
        return withEach(attribute, () -> value);
    }

    /** As {@link #with}, asked anew for each row. */
    public <T> RandomRows withEach(Attribute<T> attribute, Supplier<? extends @Nullable T> values) {
        return new RandomRows(store, supplies.with(attribute, values), random);
    }

    /** Makes the values repeatable. */
    public RandomRows seed(long seed) {
        return new RandomRows(store, supplies, new Random(seed));
    }

    /**
     * Inserts a row, after a new row for each reference that may not be null. Outside a transaction, those stay if the
     * row itself then fails.
     *
     * @throws IllegalStateException naming the attribute or constraint for which no value could be made
     */
    public Entity insert(EntityType type) {
        return new RowMaker(store, supplies, random)
                .insert((TypeModel) store.domain().type(type))
                .entity();
    }
}
