package dev.rowgraph;

import java.util.List;

/**
 * Runs around each row that is inserted, updated or deleted, inside the transaction.
 *
 * <pre>{@code
 * class Stamp implements WriteListener {
 *     public boolean appliesTo(EntityType type) {
 *         return type.equals(Album.TYPE);
 *     }
 *
 *     public void beforeUpdate(Entity album) {
 *         album.set(Album.CHANGED_AT, OffsetDateTime.now());
 *     }
 * }
 * }</pre>
 *
 * <p>A before-method may change the entity, and any method may refuse the write by throwing. Both kinds may run again
 * when a write is retried, so effects outside the database belong in {@link #afterCommit}.
 *
 * @since 1.0
 */
public interface WriteListener {
    /** Narrow this where you can: a write by condition must load the rows of a type that has a listener. */
    default boolean appliesTo(EntityType type) {
        return true;
    }

    default void beforeInsert(Entity entity) {}

    default void afterInsert(Entity entity) {}

    /** The entity's {@linkplain Entity#original originals} are the values before the change. */
    default void beforeUpdate(Entity entity) {}

    default void afterUpdate(Entity entity) {}

    default void beforeDelete(Entity entity) {}

    default void afterDelete(Entity entity) {}

    /** Runs once for each write, when its transaction has committed. An exception is logged and goes no further. */
    default void afterCommit(Changes changes) {}

    /** The rows of one write, of the types that the listener applies to. */
    interface Changes {
        List<Entity> inserted();

        List<Entity> updated();

        List<Entity> deleted();
    }
}
