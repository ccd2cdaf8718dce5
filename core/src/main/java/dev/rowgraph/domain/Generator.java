package dev.rowgraph.domain;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.model.Generators;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/**
 * Fills a column of a new row that has no value for it. A discovered identity or default needs no generator.
 *
 * <pre>{@code
 * Generator<UUID> random = new Generator<>() {
 *     public UUID beforeInsert(Entity entity, Connection connection) {
 *         return UUID.randomUUID();
 *     }
 * };
 * }</pre>
 *
 * @param <T> the class of the column's value
 * @since 1.0
 */
public interface Generator<T> {
    /** The column is an identity that the catalogue does not show as one. */
    static <T> Generator<T> identity() {
        return new Generators.Identity<>();
    }

    /** The next value of a sequence, named as SQL would name it. The values for a batch are fetched at once. */
    static <T> Generator<T> sequence(String name) {
        return new Generators.Sequence<>(name);
    }

    /** The value that this query gives just before each row is inserted. */
    static <T> Generator<T> queried(String sql) {
        return new Generators.Queried<>(sql);
    }

    /**
     * The database sets the value, by a trigger or a default, and it is read after the insert.
     *
     * @param source the sequence that it comes from, which is asked where an insert cannot return its rows
     */
    static <T> Generator<T> automatic(String source) {
        return new Generators.Automatic<>(source);
    }

    /** The value to insert, or null to leave the column to the database. */
    default @Nullable T beforeInsert(Entity entity, Connection connection) throws SQLException {
        return null;
    }

    /**
     * The value that the row got, or null to keep what the entity holds.
     *
     * @param statement the row's own statement if {@link #generatedKeys()} is true, otherwise null
     */
    default @Nullable T afterInsert(Entity entity, Connection connection, @Nullable Statement statement)
            throws SQLException {
        return null;
    }

    /** Whether the column is part of the insert statement. If not, each row gets a statement of its own. */
    default boolean inserted() {
        return true;
    }

    /** Whether {@link #afterInsert} reads the statement's generated keys. Each row then gets a statement of its own. */
    default boolean generatedKeys() {
        return false;
    }
}
