package dev.rowgraph;

import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.mapping.ClassRead;
import dev.rowgraph.internal.store.StoreBuilder;
import dev.rowgraph.query.Select;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.PlatformTransactionManager;

/**
 * The store on a {@code DataSource}. It joins Spring's transactions, and holds no connection between calls. Spring Boot
 * provides it as a bean; elsewhere:
 *
 * <pre>{@code
 * JdbcEntityStore store = JdbcEntityStore.of(dataSource);
 * }</pre>
 *
 * @since 1.0
 */
public interface JdbcEntityStore extends EntityStore {
    /** A store over the schema that the connections see. */
    static JdbcEntityStore of(DataSource dataSource) {
        return builder(dataSource).build();
    }

    static Builder builder(DataSource dataSource) {
        return new StoreBuilder(dataSource);
    }

    /**
     * Maps the rows of your own SQL by column label, which is a column's or an attribute's name in any case. Other
     * labels are ignored.
     *
     * @param parameters the values of the {@code ?} marks
     */
    default List<Entity> select(String sql, List<? extends @Nullable Object> parameters, EntityType type) {
        return select(sql, parameters, Select.from(type));
    }

    /**
     * As {@link #select(String, List, EntityType)}, with includes.
     *
     * @param includes gives the type, and what to load for each row; the SQL alone chooses and orders the rows
     */
    List<Entity> select(String sql, List<? extends @Nullable Object> parameters, Select includes);

    /**
     * As {@link #select(String, List, Select)}, into a {@linkplain #select(Select, Class) class}. The SQL must select
     * every column that the class holds, and those that its relations start from.
     */
    default <T> List<T> select(
            String sql, List<? extends @Nullable Object> parameters, Select includes, Class<T> resultClass) {
        return new ClassRead<>(this, includes, resultClass).list(narrowed -> select(sql, parameters, narrowed));
    }

    /**
     * As {@link #select(String, List, EntityType)}, with a failure as a value.
     *
     * @since 1.1
     */
    default SelectResult<Entity> trySelect(String sql, List<? extends @Nullable Object> parameters, EntityType type) {
        return SelectResult.of(() -> select(sql, parameters, type));
    }

    /**
     * As {@link #select(String, List, Select)}, with a failure as a value.
     *
     * @since 1.1
     */
    default SelectResult<Entity> trySelect(String sql, List<? extends @Nullable Object> parameters, Select includes) {
        return SelectResult.of(() -> select(sql, parameters, includes));
    }

    /**
     * As {@link #select(String, List, Select, Class)}, with a failure as a value.
     *
     * @since 1.1
     */
    default <T> SelectResult<T> trySelect(
            String sql, List<? extends @Nullable Object> parameters, Select includes, Class<T> resultClass) {
        return SelectResult.of(() -> select(sql, parameters, includes, resultClass));
    }

    /**
     * The matching rows in constant memory, with their includes loaded a chunk at a time. The stream holds a
     * connection until it ends or is closed: use try-with-resources.
     */
    Stream<Entity> stream(Select select);

    /** As {@link #stream(Select)}, into a {@linkplain #select(Select, Class) class}. */
    default <T> Stream<T> stream(Select select, Class<T> resultClass) {
        return new ClassRead<>(this, select, resultClass).stream(this::stream);
    }

    /** The values of a column, sorted and without null. */
    @Override
    default <T> List<T> distinct(Column<T> column) {
        return distinct(column, Select.from(column.type()));
    }

    /** The values of a column in the rows that match, sorted and without null. Offset and limit page the values. */
    @Override
    <T> List<T> distinct(Column<T> column, Select select);

    /**
     * The statement that would read the select's root rows, with a {@code ?} for each value. Nothing is run. The text is
     * for people, and may change in any release.
     *
     * @throws UnsupportedOperationException from a wrapper that does not pass the call on
     * @since 1.1
     */
    @Beta
    default String sqlOf(Select select) {
        throw new UnsupportedOperationException(getClass().getName() + " does not show its SQL");
    }

    /** The rows whose foreign keys refer to these entities, by type. Soft foreign keys do not count. */
    Map<EntityType, List<Entity>> dependents(Collection<? extends Entity> entities);

    /**
     * Brings a soft-deleted row back, with the rows that were deleted together with it, and returns it.
     *
     * @throws RowNotFoundException if no row has the key, deleted or not
     * @throws MissingReferenceException if it refers to a row that is still deleted
     * @throws UnsupportedOperationException from a wrapper that does not pass the call on
     * @since 1.1
     */
    default Entity restore(Key key) {
        throw new UnsupportedOperationException(
                getClass().getName() + " does not pass restore on to the store that it wraps");
    }

    /** Runs the work in a new transaction, or under a savepoint in the current one. An exception undoes the work. */
    <T extends @Nullable Object> T transaction(Supplier<T> work);

    /** As {@link #transaction(Supplier)}, for work without a result. */
    default void transaction(Runnable work) {
        transaction(() -> {
            work.run();
            return true;
        });
    }

    /** Configures a store. */
    interface Builder {
        /** The domain to use. By default it is discovered from the data source. */
        Builder domain(Domain domain);

        /** Adds a listener. Listeners run in the order in which they were added. */
        Builder listener(WriteListener listener);

        /** Adds the mapping of a mutable class, which {@link #build()} checks against the domain. */
        Builder mapping(ClassMapping<?> mapping);

        /** A copy of the database that takes the reads outside a transaction. They may then lag behind the writes. */
        Builder replica(DataSource replica);

        /**
         * The manager that runs the store's transactions, so that JPA can join them. A store that is a bean finds the
         * application's manager for its data source by itself. Any other store has a plain JDBC manager by default.
         *
         * @throws UnsupportedOperationException from a builder that {@link JdbcEntityStore#builder} did not make
         * @since 1.1
         */
        default Builder transactionManager(PlatformTransactionManager manager) {
            throw new UnsupportedOperationException(getClass().getName() + " takes no transaction manager");
        }

        /**
         * Adds a change listener. They run in the order in which they were added.
         *
         * @throws UnsupportedOperationException from a builder that {@link JdbcEntityStore#builder} did not make
         * @since 1.1
         */
        @Beta
        default Builder changeListener(ChangeListener listener) {
            throw new UnsupportedOperationException(getClass().getName() + " takes no change listener");
        }

        /**
         * Says who is writing. By default nobody is known.
         *
         * @throws UnsupportedOperationException from a builder that {@link JdbcEntityStore#builder} did not make
         * @since 1.1
         */
        @Beta
        default Builder currentUser(CurrentUser currentUser) {
            throw new UnsupportedOperationException(getClass().getName() + " takes no current user");
        }

        JdbcEntityStore build();
    }
}
