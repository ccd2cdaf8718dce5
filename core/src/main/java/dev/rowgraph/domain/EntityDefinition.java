package dev.rowgraph.domain;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.query.Order;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the database cannot know about a type. It is laid over the discovered schema, and checked against it.
 *
 * <pre>{@code
 * EntityDefinition album = Album.TYPE.define()
 *         .column(Album.TITLE, title -> title.searchable().caption("Title"))
 *         .derived(Album.SLUG, List.of(Album.TITLE), row -> slug(row.get(Album.TITLE)))
 *         .build();
 * }</pre>
 *
 * <p>Definitions are immutable. Only Rowgraph implements this interface and those of the builder and its options.
 *
 * @since 1.0
 */
public interface EntityDefinition {
    EntityType type();

    /**
     * Builds a definition; see {@link EntityType#define()}. The order of the calls does not matter. An attribute that
     * is declared twice, or that belongs to another type, is an {@link IllegalArgumentException}.
     */
    interface Builder {
        /** The table or view, as {@code name} or {@code schema.name}. Its discovered type then no longer exists. */
        Builder table(String name);

        /**
         * Makes this a read-only type over a query without parameters. It has the declared columns and no others,
         * each with the type of its handle.
         */
        Builder query(String sql);

        /**
         * Makes this a read-only type with a row for each group of another type's rows. It has attributes named like
         * these columns, which are its key, and its {@linkplain ColumnOptions#aggregate aggregates}.
         */
        Builder groupBy(Column<?>... sourceColumns);

        /** The key of a view, a query, or a table that has none. It may be one embedded record. */
        Builder primaryKey(Column<?>... columns);

        /** The order of a select or include that has none of its own. */
        Builder orderBy(Order... terms);

        Builder readOnly();

        Builder caption(String caption);

        /** An entity's text form. The key stands in where the function fails, as it does on a partly loaded row. */
        Builder label(Function<Entity, String> label);

        /** Adds a validator. */
        Builder validator(EntityValidator validator);

        /** Whether an update fails when what it changes is no longer as it was read; true by default. */
        Builder optimisticLocking(boolean enabled);

        /** Registers SQL for {@link EntityType#condition}. It is given the SQL of these columns. */
        Builder condition(String name, List<? extends Column<?>> columns, NamedCondition sql);

        /** Lets clients of the HTTP API use a named condition, with values of these classes. */
        Builder exposeCondition(String name, Class<?>... valueClasses);

        /** Gives a column the class of its handle, such as an enum, and has the start check that it fits. */
        Builder column(Column<?> column);

        /** As {@link #column(Column)}, with options. A part of an embedded record is named by its path. */
        <T> Builder column(Column<T> column, Consumer<ColumnOptions<T>> options);

        /**
         * Folds several columns into a record, which is null when all of them are. The component {@code street} of
         * {@code address} is the column {@code address_street}, or else {@code street}. A component that is itself a
         * record is folded too, unless it has a converter.
         */
        Builder embedded(Column<? extends Record> record);

        Builder embedded(Column<? extends Record> record, Consumer<EmbeddedOptions> options);

        /** Names the foreign key over these columns. */
        Builder foreignKey(ToOne relation, List<? extends Column<?>> columns);

        /** Names the foreign key over these columns, or declares a {@linkplain ForeignKeyOptions#soft() soft} one. */
        Builder foreignKey(ToOne relation, List<? extends Column<?>> columns, Consumer<ForeignKeyOptions> options);

        /** A to-many or to-one through any table that has one foreign key to this type and one to the target. */
        Builder junction(Relation<?> relation, EntityType through, EntityType target);

        Builder junction(
                Relation<?> relation, EntityType through, EntityType target, Consumer<JunctionOptions> options);

        /** Sets options of a relation that has its name already: a discovered one, or an inverse. */
        Builder relation(Relation<?> relation, Consumer<RelationOptions> options);

        /** An attribute that is never stored, and is null after a load. */
        Builder transientAttribute(Attribute<?> attribute);

        <T> Builder transientAttribute(Attribute<T> attribute, Consumer<TransientOptions<T>> options);

        /**
         * A read-only attribute that is computed whenever it is read.
         *
         * @param sources this type's attributes and relations that the function reads. A select that names the derived
         *     attribute loads them.
         */
        <T> Builder derived(
                Attribute<T> attribute,
                List<? extends Attribute<?>> sources,
                Function<Entity, ? extends @Nullable T> function);

        <T> Builder derived(
                Attribute<T> attribute,
                List<? extends Attribute<?>> sources,
                Function<Entity, ? extends @Nullable T> function,
                Consumer<AttributeOptions> options);

        EntityDefinition build();
    }
}
