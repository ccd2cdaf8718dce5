package dev.rowgraph.query;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Attribute;
import dev.rowgraph.Beta;
import dev.rowgraph.EntityType;
import dev.rowgraph.Expression;
import dev.rowgraph.Key;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.query.SelectSpec;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What to read. A select is immutable: every method returns a new one.
 *
 * <pre>{@code
 * Select.from(Artist.TYPE)
 *         .where(Artist.NAME.like("A%"))
 *         .orderBy(Artist.NAME.ascending())
 *         .limit(20)
 *         .include(Artist.ALBUMS, albums -> albums.offset(1).limit(3)
 *                 .include(Album.TRACKS, tracks -> tracks.limit(5)));
 * }</pre>
 *
 * <p>The condition, order, offset and limit of an include apply to each parent, in the database. Only Rowgraph
 * implements this interface.
 *
 * @since 1.0
 */
public interface Select {
    static Select from(EntityType type) {
        return SelectSpec.of(requireNonNull(type, "type"));
    }

    /** The row with this key. */
    static Select byKey(Key key) {
        return from(key.type()).where(Condition.keyIn(List.of(key)));
    }

    /** Adds a condition to those given before. */
    Select where(Condition condition);

    /**
     * Adds values that each row gets besides its attributes. An aggregate with no to-many on its path turns the rows into
     * groups.
     *
     * @since 1.1
     */
    @Beta
    default Select compute(Expression<?>... expressions) {
        return ((SelectSpec) this).withComputed(List.of(expressions));
    }

    /**
     * Turns the rows into groups, which hold these columns, expressions or to-ones and what is {@linkplain #compute
     * computed}. {@link #where} then chooses rows, and all else applies to the groups.
     *
     * @since 1.1
     */
    @Beta
    default Select groupBy(Attribute<?>... keys) {
        return ((SelectSpec) this).withGroupKeys(List.of(keys));
    }

    /** Adds a condition on the groups of this select, or of a type that has aggregate columns. */
    Select having(Condition condition);

    /** Replaces the order. The primary key always follows, in the direction of the last term. */
    Select orderBy(List<? extends Order> order);

    default Select orderBy(Order... order) {
        return orderBy(List.of(order));
    }

    Select offset(long offset);

    Select limit(int limit);

    /** Starts after the page that gave this {@linkplain dev.rowgraph.Paged#next() cursor}, which must have had the same order. */
    Select after(String cursor);

    /** Loads only these attributes, the primary key, and the columns that the includes need. */
    Select attributes(Collection<? extends Attribute<?>> attributes);

    default Select attributes(Attribute<?>... attributes) {
        return attributes(List.of(attributes));
    }

    /** Leaves these attributes out, unless they are the primary key or an include needs them. */
    Select exclude(Attribute<?>... attributes);

    /** Loads a relation whole. */
    default Select include(Relation<?> relation) {
        return include(relation, UnaryOperator.identity());
    }

    /** Loads a relation, for each parent as the function says. Including it again refines the earlier include. */
    Select include(Relation<?> relation, UnaryOperator<Select> refine);

    /**
     * Loads these relations again and again, to their end or to the {@link #followDepth}. A row that is met again is
     * the same instance, so a cycle in the data closes.
     */
    default Select follow(Relation<?>... relations) {
        Select select = this;
        for (Relation<?> relation : relations) {
            select = select.follow(relation, UnaryOperator.identity());
        }
        return select;
    }

    /** As {@link #follow(Relation...)}, for each parent as the function says. */
    Select follow(Relation<?> relation, UnaryOperator<Select> refine);

    /** Stops following after this many levels. */
    Select followDepth(int levels);

    /** Also loads every to-one, this many levels deep. It does not apply where the attributes are named. */
    Select referenceDepth(int levels);

    /** Also counts all rows that match; in an include, for each parent. */
    Select withTotal();

    /**
     * Reads the soft-deleted rows of this select's own type too. An include says so for itself.
     *
     * @since 1.1
     */
    Select includeDeleted();

    /**
     * As {@link #includeDeleted}, without the live rows.
     *
     * @since 1.1
     */
    Select onlyDeleted();

    /** Locks the root rows until the current transaction ends. It fails outside a transaction. */
    Select forUpdate();

    /**
     * As {@link #forUpdate()}, and passes over the rows that another transaction has locked, as a job queue needs.
     *
     * @since 1.1
     */
    default Select forUpdateSkipLocked() {
        return ((SelectSpec) this).locking(SelectSpec.Locking.SKIP_LOCKED);
    }

    /**
     * As {@link #forUpdate()}, and fails at once where another transaction has locked a row.
     *
     * @since 1.1
     */
    default Select forUpdateNoWait() {
        return ((SelectSpec) this).locking(SelectSpec.Locking.NO_WAIT);
    }

    /** Limits the time of each statement. JDBC rounds it up to whole seconds. */
    Select timeout(Duration timeout);
}
