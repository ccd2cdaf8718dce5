package dev.rowgraph;

import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.entity.Members;
import dev.rowgraph.internal.entity.Row;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A row: values by attribute, with their originals.
 *
 * <pre>{@code
 * Entity album = store.find(Album.TYPE, 1).orElseThrow();
 * album.set(Album.TITLE, "First Light");
 * store.update(album);
 * }</pre>
 *
 * <p>An entity is mutable and not thread-safe, or {@linkplain #immutable() immutable} and safe. A mutable entity is
 * equal only to itself; immutable stored ones are equal by type and original key. Entities are ordered by label, then
 * by key. Only Rowgraph implements this interface.
 *
 * @since 1.0
 */
public interface Entity extends Comparable<Entity> {
    EntityType type();

    /**
     * The value. On a row that is not stored yet, an absent column gives null.
     *
     * @throws IllegalStateException if a stored row's column, or a relation, was not loaded
     */
    <T> @Nullable T get(Attribute<T> attribute);

    /**
     * The loaded members.
     *
     * @throws IllegalStateException if the collection was not loaded
     */
    List<Entity> get(ToMany relation);

    /** As {@link #get(Attribute)}, with null as empty. */
    <T> Optional<T> optional(Attribute<T> attribute);

    /**
     * Sets a value. A to-one also sets its key columns, and a key column drops a loaded to-one that no longer fits.
     * A to-many links the given members; a stored member that is left out stays as it is.
     *
     * @return the value before, or null if there was none
     */
    <T> @Nullable T set(Attribute<T> attribute, @Nullable T value);

    /**
     * Takes over the values and originals of another entity of this type. Null clears all.
     *
     * @return the previous values of the attributes that changed
     */
    Map<Attribute<?>, @Nullable Object> set(@Nullable Entity other);

    /**
     * Makes a value absent, so that an insert gives it the column's default.
     *
     * @return the value before, or null if there was none
     */
    <T> @Nullable T remove(Attribute<T> attribute);

    /** Whether the attribute has a value, which may be null. */
    boolean contains(Attribute<?> attribute);

    /** Whether the value is null or absent. For a to-one this looks at the key columns, not at what is loaded. */
    boolean isNull(Attribute<?> attribute);

    /** The value as text that does not depend on a locale: empty for null, and the label of a to-one. */
    String formatted(Attribute<?> attribute);

    /** Whether an attribute that can be written differs from its original, or a collection has a recorded change. */
    boolean modified();

    boolean modified(Attribute<?> attribute);

    /** The value before the changes. */
    <T> @Nullable T original(Attribute<T> attribute);

    /** Sets every original value back, and forgets the recorded changes of collections. */
    void revert();

    void revert(Attribute<?> attribute);

    /** Makes the current values the originals. */
    void acceptChanges();

    void acceptChanges(Attribute<?> attribute);

    /** The related entity if it is loaded, else one that holds only its key; null if the reference is null. */
    @Nullable
    Entity entity(ToOne relation);

    /** The key of the related row, loaded or not; null if the reference is null. */
    @Nullable
    Key key(ToOne relation);

    /** The loaded members, with their paging facts. */
    Paged<Entity> page(ToMany relation);

    /** Adds a member, to be linked by the next insert or save. The collection need not be loaded. */
    void add(ToMany relation, Entity member);

    /** Takes a member out, to be unlinked by the next save. */
    void unlink(ToMany relation, Entity member);

    /**
     * Takes a member out, to be deleted by the next save. That may also be the row of a to-one that refers to this row,
     * as a profile does to its member.
     */
    void delete(Relation<?> relation, Entity member);

    /**
     * Makes these the only members. The next save links them, and deletes or unlinks every other member that is stored
     * then, loaded or not.
     *
     * @throws IllegalStateException if only a page of the collection is loaded, so that a member may be unseen
     * @since 1.1
     */
    @Beta
    default void replace(ToMany relation, Collection<? extends Entity> members, Orphans orphans) {
        Members.replace(
                (Row) this,
                relation,
                members,
                switch (orphans) {
                    case DELETE -> Members.Intent.DELETE;
                    case UNLINK -> Members.Intent.UNLINK;
                });
    }

    Key key();

    /** The key before the changes, by which an update finds the row. */
    Key originalKey();

    /** Whether this entity was read from the database or written to it, and has not been deleted. */
    boolean exists();

    boolean mutable();

    /** Whether the other entity has all of this one's values. Relations are compared by their key columns. */
    boolean equalValues(Entity other);

    /** Whether both entities have the same values for these attributes. */
    boolean equalValues(Entity other, Collection<? extends Attribute<?>> attributes);

    /** A mutable copy with the same values and originals. It refers to the same related entities. */
    Entity copy();

    /** A builder that starts from a {@link #copy()}. */
    Builder toBuilder();

    /** An immutable copy of the whole graph, or this entity if it is immutable. */
    Entity immutable();

    /** The entity's label. */
    @Override
    String toString();

    /**
     * What becomes of the stored members that {@link #replace} leaves out.
     *
     * @since 1.1
     */
    @Beta
    enum Orphans {
        DELETE,
        UNLINK
    }

    /** Builds an entity; see {@link Domain#entity}. */
    interface Builder {
        <T> Builder with(Attribute<T> attribute, @Nullable T value);

        /** Makes a value absent. */
        Builder without(Attribute<?> attribute);

        /** Marks the row as new, so that a write inserts it without looking up its key. */
        Builder asNew();

        /**
         * Has a write find the row by this unique key, where it is nested in another and has no primary key.
         *
         * @since 1.1
         */
        @Beta
        Builder foundBy(Column<?>... uniqueKey);

        Entity build();
    }
}
