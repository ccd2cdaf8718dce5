package dev.rowgraph;

import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.mapping.ClassRead;
import dev.rowgraph.internal.mapping.ClassWrite;
import dev.rowgraph.internal.store.DistinctValues;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;

/**
 * Reads and writes graphs of rows.
 *
 * <pre>{@code
 * Paged<Entity> artists = store.page(Select.from(Artist.TYPE)
 *         .where(Artist.NAME.like("A%"))
 *         .limit(20)
 *         .include(Artist.ALBUMS, albums -> albums.orderBy(Album.TITLE.ascending()).limit(3)));
 *
 * store.insert(store.domain().entity(Album.TYPE)
 *         .with(Album.TITLE, "First Light")
 *         .with(Album.ARTIST, artists.items().get(0))
 *         .build());
 * }</pre>
 *
 * <p>A store is thread-safe. Its failures are {@link DataAccessException}s. Each write is atomic on its own, also
 * inside a transaction that catches the failure and goes on, and a failed write leaves its entities as they were.
 * You may wrap a store in a decorator or a proxy, which must pass each call of {@link #domain()} on.
 *
 * @since 1.0
 */
public interface EntityStore {
    Domain domain();

    /** The matching rows with their includes, from one snapshot. */
    List<Entity> select(Select select);

    /** As {@link #select(Select)}, and says whether more rows follow. */
    Paged<Entity> page(Select select);

    /**
     * The one matching row.
     *
     * @throws IncorrectResultSizeDataAccessException if there is none, or more than one
     */
    Entity selectSingle(Select select);

    Optional<Entity> find(Key key);

    /** The row with these values of its primary key. */
    default Optional<Entity> find(EntityType type, Object... key) {
        return find(domain().key(type, key));
    }

    /**
     * The row with this id.
     *
     * @param id the value of the primary key. For a key of several columns: a {@link Key}, a list of the values, or
     *     the embedded record
     * @since 1.1
     */
    default Optional<Entity> findById(EntityType type, Object id) {
        return find(Ids.key(domain(), type, id));
    }

    /**
     * As {@link #findById(EntityType, Object)}, into a {@linkplain #select(Select, Class) class}.
     *
     * @since 1.1
     */
    default <T> Optional<T> findById(EntityType type, Object id, Class<T> resultClass) {
        return find(Ids.key(domain(), type, id), resultClass);
    }

    /** The rows that exist, in the order of their keys, each once. The keys may be of several types. */
    List<Entity> findAll(Collection<? extends Key> keys);

    /** The number of rows that match, whatever the select's offset, limit and cursor. */
    long count(Select select);

    /** Whether a row matches, whatever the select's offset, limit and cursor. */
    boolean exists(Select select);

    /**
     * The values of a column, sorted and without null.
     *
     * @since 1.1
     */
    default <T> List<T> distinct(Column<T> column) {
        return distinct(column, Select.from(column.type()));
    }

    /**
     * The values of a column in the rows that match, sorted and without null. Offset and limit page the values. The
     * JDBC store needs one statement for it, and any other store reads the column in pages.
     *
     * @since 1.1
     */
    default <T> List<T> distinct(Column<T> column, Select select) {
        return DistinctValues.read(this, column, select);
    }

    /** As {@link #select(Select)}, with a failure as a value. No rows is an empty result, not a failure. */
    default SelectResult<Entity> trySelect(Select select) {
        return SelectResult.of(() -> select(select));
    }

    /**
     * Stores the entity and all that it reaches, in one transaction. Keys, defaults and computed columns are written
     * back into the entities.
     *
     * @return the stored graph: the same entity, or a copy if that is immutable
     * @throws ValidationException if values are missing or do not fit
     * @throws DuplicateException if a primary or unique key is taken
     * @throws MissingReferenceException if a referenced row does not exist
     * @throws ConflictException if a nested row is stored already, with other values
     */
    default Entity insert(Entity entity) {
        return insertAll(List.of(entity)).get(0);
    }

    /** As {@link #insert(Entity)}, in batches and in one transaction. */
    List<Entity> insertAll(Collection<? extends Entity> entities);

    /** As {@link #insert(Entity)}, with a failure as a value. */
    default InsertResult<Entity> tryInsert(Entity entity) {
        return InsertResult.of(() -> insert(entity));
    }

    /**
     * Writes the changed columns of this one row, and does nothing if there are none.
     *
     * @throws ConflictException if the row has gone, or the version or a changed column's original is stale
     */
    default Entity update(Entity entity) {
        return updateAll(List.of(entity)).get(0);
    }

    List<Entity> updateAll(Collection<? extends Entity> entities);

    /**
     * Changes every row that matches.
     *
     * @return the number of rows that matched
     */
    long update(Update update);

    /**
     * Inserts what is new in the graph, updates what is modified, and carries out the recorded links, unlinks and
     * deletes. A member that is merely absent from a collection is not touched.
     */
    default Entity save(Entity entity) {
        return saveAll(List.of(entity)).get(0);
    }

    List<Entity> saveAll(Collection<? extends Entity> entities);

    /**
     * Updates the row that has the entity's values in this unique key, or inserts the entity if there is none.
     *
     * @param uniqueKey the columns of a unique key; none means the primary key
     */
    default Entity upsert(Entity entity, Column<?>... uniqueKey) {
        return upsertAll(List.of(entity), uniqueKey).get(0);
    }

    List<Entity> upsertAll(Collection<? extends Entity> entities, Column<?>... uniqueKey);

    /**
     * Deletes a row.
     *
     * @param cascade the relations whose rows go too, at any depth; along a junction only the links go
     * @throws RowNotFoundException if there is no such row
     * @throws StillReferencedException if other rows depend on it
     */
    default void delete(Key key, Relation<?>... cascade) {
        deleteAll(List.of(key), cascade);
    }

    /**
     * As {@link #delete(Key, Relation...)}, by the entity's original key.
     *
     * @throws ConflictException if its version is stale
     */
    void delete(Entity entity, Relation<?>... cascade);

    /**
     * As {@link #delete(Key, Relation...)}, by an {@linkplain #findById(EntityType, Object) id}.
     *
     * @since 1.1
     */
    default void deleteById(EntityType type, Object id, Relation<?>... cascade) {
        delete(Ids.key(domain(), type, id), cascade);
    }

    /** Deletes exactly these rows, or fails and changes nothing. */
    void deleteAll(Collection<? extends Key> keys, Relation<?>... cascade);

    /**
     * Deletes every row that matches.
     *
     * @return the number of rows that matched
     */
    long delete(EntityType type, Condition condition, Relation<?>... cascade);

    /**
     * The matching rows as records, or as objects of a {@linkplain ClassMapping mapped class}.
     *
     * <pre>{@code
     * record TrackView(String name, BigDecimal unitPrice) {}
     * record AlbumView(String title, Paged<TrackView> tracks) {}
     *
     * List<AlbumView> albums = store.select(
     *         Select.from(Album.TYPE).include(Album.TRACKS, tracks -> tracks.limit(3)), AlbumView.class);
     * }</pre>
     *
     * <p>A record's components say, by their names, which attributes and relations are read. The select's includes add
     * conditions, order and paging. A record that contains itself needs a {@linkplain Select#followDepth depth}, and
     * holds null beyond it.
     */
    default <T> List<T> select(Select select, Class<T> resultClass) {
        return new ClassRead<>(this, select, resultClass).list(this::select);
    }

    /** As {@link #select(Select, Class)}, and says whether more rows follow. */
    default <T> Paged<T> page(Select select, Class<T> resultClass) {
        return new ClassRead<>(this, select, resultClass).page(this::page);
    }

    /** As {@link #selectSingle(Select)}, into a {@linkplain #select(Select, Class) class}. */
    default <T> T selectSingle(Select select, Class<T> resultClass) {
        return new ClassRead<>(this, select, resultClass)
                .list(narrowed -> List.of(selectSingle(narrowed)))
                .get(0);
    }

    /** As {@link #find(Key)}, into a {@linkplain #select(Select, Class) class}. */
    default <T> Optional<T> find(Key key, Class<T> resultClass) {
        List<T> found = select(Select.byKey(key), resultClass);
        return found.isEmpty() ? Optional.empty() : Optional.of(found.get(0));
    }

    /** As {@link #select(Select, Class)}, with a failure as a value. */
    default <T> SelectResult<T> trySelect(Select select, Class<T> resultClass) {
        return SelectResult.of(() -> select(select, resultClass));
    }

    /**
     * As {@link #insert(Entity)}, for a record or an object of a {@linkplain ClassMapping mapped class}. A null gets
     * the column's default, and so does a primitive's zero in a generated column. A nested object that has a key is
     * looked up, and linked if it is stored.
     *
     * @return the stored graph: new records, or the same mapped objects with keys and defaults written back
     */
    default <T> T insert(EntityType type, T object) {
        return insertAll(type, List.of(object)).get(0);
    }

    /** As {@link #insert(EntityType, Object)}, in batches and in one transaction. */
    default <T> List<T> insertAll(EntityType type, Collection<? extends T> objects) {
        return new ClassWrite<T>(this, type, objects, ClassWrite.Kind.INSERT).run(EntityStore::insertAll);
    }

    /** As {@link #insert(EntityType, Object)}, with a failure as a value. */
    default <T> InsertResult<T> tryInsert(EntityType type, T object) {
        return InsertResult.of(() -> insert(type, object));
    }

    /**
     * Makes the row with the object's key hold the object's values, nulls included. Columns that its class lacks are
     * left alone, and nothing nested is written. A to-one sets its foreign key. A null to-one clears the key only in
     * a record that always loads it; elsewhere, clear the key's own property.
     *
     * @return a new record, or the same mapped object, with the new version
     * @throws ConflictException if the row has gone, or the class holds the version and that is stale
     */
    default <T> T update(EntityType type, T object) {
        return updateAll(type, List.of(object)).get(0);
    }

    default <T> List<T> updateAll(EntityType type, Collection<? extends T> objects) {
        return new ClassWrite<T>(this, type, objects, ClassWrite.Kind.ROW).run(EntityStore::updateAll);
    }

    /**
     * As {@link #save(Entity)}, for a record or a mapped object: what is new in the graph is inserted, and what is
     * stored gets the objects' values. A null clears its column in the root and its children, and is left out in a
     * row that they only refer to. A member that is absent from a collection is not touched.
     *
     * @return the stored graph: new records, or the same mapped objects with keys and defaults written back
     * @throws ConflictException if the root's generated key has no row, or a class holds the version and that is stale
     * @since 1.1
     */
    default <T> T save(EntityType type, T object) {
        return saveAll(type, List.of(object)).get(0);
    }

    /**
     * As {@link #save(EntityType, Object)}, in batches and in one transaction.
     *
     * @since 1.1
     */
    default <T> List<T> saveAll(EntityType type, Collection<? extends T> objects) {
        return new ClassWrite<T>(this, type, objects, ClassWrite.Kind.SAVE).run(EntityStore::saveAll);
    }

    /**
     * As {@link #upsert(Entity, Column...)}, for a record or a mapped object. Where a column has a default, a null
     * gives a new row that default and leaves a stored row's value alone.
     */
    default <T> T upsert(EntityType type, T object, Column<?>... uniqueKey) {
        return upsertAll(type, List.of(object), uniqueKey).get(0);
    }

    default <T> List<T> upsertAll(EntityType type, Collection<? extends T> objects, Column<?>... uniqueKey) {
        return new ClassWrite<T>(this, type, objects, ClassWrite.Kind.UPSERT)
                .run((store, entities) -> store.upsertAll(entities, uniqueKey));
    }

    /**
     * As {@link #delete(Key, Relation...)}, by the key of a record or a mapped object.
     *
     * @throws ConflictException if its class holds the version and that is stale
     */
    default void delete(EntityType type, Object object, Relation<?>... cascade) {
        delete(
                new ClassWrite<>(this, type, List.of(object), ClassWrite.Kind.ROW)
                        .entities()
                        .get(0),
                cascade);
    }
}
