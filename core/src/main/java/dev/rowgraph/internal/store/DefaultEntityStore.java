package dev.rowgraph.internal.store;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.Paged;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.entity.PageFacts;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.entity.RowSink;
import dev.rowgraph.internal.history.History;
import dev.rowgraph.internal.jdbc.Connections;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Journal;
import dev.rowgraph.internal.jdbc.Transactions;
import dev.rowgraph.internal.mapping.ClassRead;
import dev.rowgraph.internal.mapping.MappingHost;
import dev.rowgraph.internal.mapping.Mappings;
import dev.rowgraph.internal.mapping.Wrappers;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.query.UpdateSpec;
import dev.rowgraph.internal.read.PreparedReads;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.internal.write.pass.Observers;
import dev.rowgraph.internal.write.pipeline.GraphWriter;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.BeanFactoryAware;
import org.springframework.beans.factory.ListableBeanFactory;

/** The JDBC store, as one view of the domain sees it. It is not final, because Spring Boot proxies by subclass. */
@Spi
public class DefaultEntityStore implements JdbcEntityStore, MappingHost, BeanFactoryAware {
    /** What all views of a store share. */
    record Parts(
            DomainModel domain,
            Connections connections,
            Errors errors,
            Transactions transactions,
            Observers observers,
            Mappings mappings,
            PreparedReads preparedReads,
            @Nullable LiveDomain live) {}

    private final Parts parts;
    private final DomainModel domain;
    private final StoreReads reads;
    private final GraphWriter writer;
    private final Runnable lastStep;
    private final @Nullable KeyReads keyReads;

    DefaultEntityStore(Parts parts, View view) {
        this.parts = parts;
        domain = parts.domain();
        reads = new StoreReads(parts, view);
        writer = new GraphWriter(parts.transactions(), parts.errors(), parts.observers(), view);
        lastStep = () -> {};
        keyReads = view == View.UNRESTRICTED ? new KeyReads(this, reads) : null;
    }

    /** The same store, whose writes of rows end with this step. */
    private DefaultEntityStore(DefaultEntityStore store, Runnable lastStep) {
        parts = store.parts;
        domain = store.domain;
        reads = store.reads;
        writer = store.writer;
        keyReads = store.keyReads;
        this.lastStep = lastStep;
    }

    /** The same store under a caller's rules. */
    public DefaultEntityStore restrictedTo(View view) {
        return new DefaultEntityStore(parts, view);
    }

    /** A store with the same connections, transactions and listeners, for another state of the schema. */
    public DefaultEntityStore over(DomainModel next) {
        Dialect dialect = parts.connections().dialect();
        return new DefaultEntityStore(
                new Parts(
                        next,
                        parts.connections(),
                        new Errors(next, dialect),
                        parts.transactions(),
                        parts.observers(),
                        parts.mappings().over(next),
                        new PreparedReads(dialect),
                        parts.live()),
                View.UNRESTRICTED);
    }

    /** Null unless the schema can be read again. */
    public @Nullable LiveDomain liveDomain() {
        return parts.live();
    }

    /** Its own domain, or the one that has taken its place. */
    public DomainModel newestDomain() {
        return parts.live() == null ? domain : parts.live().current();
    }

    @Override
    public void setBeanFactory(BeanFactory beans) {
        if (beans instanceof ListableBeanFactory application) {
            parts.transactions().findManagerIn(application);
        }
    }

    public DataSource dataSource() {
        return parts.connections().dataSource();
    }

    @Override
    public DomainModel domain() {
        Wrappers.reached(this);
        return domain;
    }

    @Override
    public List<Entity> select(Select select) {
        return reads.page((SelectSpec) select, false, RowSink::entities).items();
    }

    @Override
    public <T> List<T> select(Select select, Class<T> resultClass) {
        ClassRead<T> objects = new ClassRead<>(this, select, resultClass);
        return reads.page((SelectSpec) objects.select(), false, objects::sink).items();
    }

    @Override
    public List<Entity> select(String sql, List<? extends @Nullable Object> parameters, Select includes) {
        return reads.userQuery(sql, parameters, (SelectSpec) includes);
    }

    @Override
    public Paged<Entity> page(Select select) {
        return pageInto(select, RowSink::entities);
    }

    @Override
    public <T> Paged<T> page(Select select, Class<T> resultClass) {
        ClassRead<T> objects = new ClassRead<>(this, select, resultClass);
        return pageInto(objects.select(), objects::sink);
    }

    /** Reads a page into a sink. If the read has to be repeated after a deadlock, it takes a new one. */
    public <R> R pageInto(Select select, Supplier<RowSink<R>> sink) {
        return reads.page((SelectSpec) select, true, sink);
    }

    /** Gives every row of the select to a sink, without holding them all. */
    public <R> R streamInto(Select select, RowSink<R> sink) {
        try (Stream<Entity> rows = reads.stream((SelectSpec) select, sink.keepsRows())) {
            rows.forEach(row -> sink.take((Row) row));
        }
        return sink.finish(PageFacts.WHOLE);
    }

    @Override
    public Entity selectSingle(Select select) {
        return StoreRules.single(this, select);
    }

    @Override
    public Optional<Entity> find(Key key) {
        List<?> found = keyReads == null ? null : keyReads.find(key, null);
        return first(found != null ? found : select(Select.byKey(key)), Entity.class);
    }

    @Override
    public <T> Optional<T> find(Key key, Class<T> resultClass) {
        List<?> found = keyReads == null ? null : keyReads.find(key, requireNonNull(resultClass, "resultClass"));
        return first(found != null ? found : select(Select.byKey(key), resultClass), resultClass);
    }

    private static <T> Optional<T> first(List<?> found, Class<T> resultClass) {
        return found.isEmpty() ? Optional.empty() : Optional.of(resultClass.cast(found.get(0)));
    }

    @Override
    public List<Entity> findAll(Collection<? extends Key> keys) {
        return StoreRules.inKeyOrder(
                keys, (type, its) -> select(Select.from(type).where(Condition.keyIn(its))));
    }

    @Override
    public String sqlOf(Select select) {
        return reads.sql((SelectSpec) select);
    }

    @Override
    public long count(Select select) {
        return reads.count((SelectSpec) select);
    }

    @Override
    public boolean exists(Select select) {
        return reads.exists((SelectSpec) select);
    }

    @Override
    public Stream<Entity> stream(Select select) {
        return reads.stream((SelectSpec) select, true);
    }

    @Override
    public <T> List<T> distinct(Column<T> column, Select select) {
        return reads.distinct(column, (SelectSpec) select);
    }

    @Override
    public Map<EntityType, List<Entity>> dependents(Collection<? extends Entity> entities) {
        return reads.dependents(rows(entities));
    }

    @Override
    public Mappings mappings() {
        return parts.mappings();
    }

    @Override
    public void writeThen(Consumer<EntityStore> write, Runnable step) {
        write.accept(new DefaultEntityStore(this, step));
    }

    @Override
    public void atomically(Runnable work) {
        repeatableTransaction(() -> {
            work.run();
            return true;
        });
    }

    @Override
    public void onRollback(Runnable undo) {
        Journal.current().onRollback(undo);
    }

    /** The one way in for every write of rows. */
    public List<Row> write(WriteRequest request) {
        return observe(
                request.mode().name().toLowerCase(Locale.ROOT),
                request.rootType(),
                () -> writer.write(request, lastStep));
    }

    @Override
    public List<Entity> insertAll(Collection<? extends Entity> entities) {
        return List.copyOf(write(WriteRequest.of(Mode.INSERT, rows(entities))));
    }

    @Override
    public List<Entity> updateAll(Collection<? extends Entity> entities) {
        return List.copyOf(write(WriteRequest.of(Mode.UPDATE, rows(entities))));
    }

    @Override
    public long update(Update update) {
        UpdateSpec spec = (UpdateSpec) update;
        TypeModel type = domain.type(spec.type());
        return observe("update", type.type(), () -> writer.update(type, spec));
    }

    @Override
    public List<Entity> saveAll(Collection<? extends Entity> entities) {
        return List.copyOf(write(WriteRequest.of(Mode.SAVE, rows(entities))));
    }

    @Override
    public List<Entity> upsertAll(Collection<? extends Entity> entities, Column<?>... uniqueKey) {
        List<Row> rows = rows(entities);
        List<Field> key = StoreRules.upsertKey(rows, uniqueKey);
        return List.copyOf(write(new WriteRequest(Mode.UPSERT, rows, key, Set.of(), null)));
    }

    @Override
    public void delete(Entity entity, Relation<?>... cascade) {
        delete(rows(List.of(entity)), cascade);
    }

    @Override
    public void deleteAll(Collection<? extends Key> keys, Relation<?>... cascade) {
        delete(
                keys.stream()
                        .distinct()
                        .map(key -> RowKey.of(
                                        domain.type(key.type()), key.values().toArray())
                                .toRow())
                        .toList(),
                cascade);
    }

    private void delete(List<Row> rows, Relation<?>[] cascade) {
        if (!rows.isEmpty()) {
            write(new WriteRequest(
                    Mode.DELETE,
                    rows,
                    List.of(),
                    StoreRules.cascade(domain, rows.stream().map(Row::model).collect(Collectors.toSet()), cascade),
                    null));
        }
    }

    @Override
    public long delete(EntityType type, Condition condition, Relation<?>... cascade) {
        TypeModel model = domain.type(type);
        return observe(
                "delete",
                type,
                () -> writer.delete(
                        model,
                        requireNonNull(condition, "condition"),
                        StoreRules.cascade(domain, Set.of(model), cascade)));
    }

    @Override
    public Entity restore(Key key) {
        RowKey own = RowKey.of(domain.type(key.type()), key.values().toArray());
        return observe("restore", key.type(), () -> writer.restore(own));
    }

    /** Null if no type has one. */
    public @Nullable History history() {
        return parts.observers().history();
    }

    private <T> T observe(String operation, @Nullable EntityType type, Supplier<T> work) {
        return parts.connections().monitor().observe(operation, type, work);
    }

    private List<Row> rows(Collection<? extends Entity> entities) {
        return entities.stream()
                .map(entity -> Row.of(entity, domain.type(entity.type())))
                .toList();
    }

    @Override
    public <T extends @Nullable Object> T transaction(Supplier<T> work) {
        return parts.transactions().around(false, work);
    }

    /** As {@link #transaction(Supplier)}, for work that may be run again after a deadlock. */
    public <T extends @Nullable Object> T repeatableTransaction(Supplier<T> work) {
        return parts.transactions().around(true, work);
    }
}
