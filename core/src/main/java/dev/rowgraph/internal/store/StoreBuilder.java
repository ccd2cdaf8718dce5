package dev.rowgraph.internal.store;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.ChangeListener;
import dev.rowgraph.ClassMapping;
import dev.rowgraph.CurrentUser;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.WriteListener;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.history.History;
import dev.rowgraph.internal.jdbc.Connections;
import dev.rowgraph.internal.jdbc.Errors;
import dev.rowgraph.internal.jdbc.Transactions;
import dev.rowgraph.internal.mapping.Mappings;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.monitor.Monitor;
import dev.rowgraph.internal.read.PreparedReads;
import dev.rowgraph.internal.write.pass.Observers;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.transaction.PlatformTransactionManager;

/** Collects a store's settings. */
@Spi
public final class StoreBuilder implements JdbcEntityStore.Builder {
    private final DataSource dataSource;
    private final List<WriteListener> listeners = new ArrayList<>();
    private final List<ClassMapping<?>> mappings = new ArrayList<>();
    private @Nullable Domain domain;
    private @Nullable DataSource replica;
    private @Nullable PlatformTransactionManager transactionManager;
    private Monitor monitor = Monitor.DEFAULT;
    private final List<ChangeListener> changeListeners = new ArrayList<>();
    private @Nullable List<ChangeListener> lateChangeListeners;
    private CurrentUser currentUser = () -> null;
    private @Nullable Predicate<TypeModel> recorded;
    private @Nullable List<WriteListener> lateListeners;

    public StoreBuilder(DataSource dataSource) {
        this.dataSource = requireNonNull(dataSource, "dataSource");
    }

    @Override
    public StoreBuilder domain(Domain given) {
        domain = requireNonNull(given, "domain");
        return this;
    }

    @Override
    public StoreBuilder listener(WriteListener listener) {
        listeners.add(requireNonNull(listener, "listener"));
        return this;
    }

    @Override
    public StoreBuilder replica(DataSource given) {
        replica = requireNonNull(given, "replica");
        return this;
    }

    @Override
    public StoreBuilder transactionManager(PlatformTransactionManager given) {
        transactionManager = requireNonNull(given, "transactionManager");
        return this;
    }

    public StoreBuilder monitor(Monitor given) {
        monitor = given;
        return this;
    }

    /** Takes the place of the other listeners at the first write, so that a listener can depend on the store. */
    public StoreBuilder lateListeners(Supplier<List<WriteListener>> source) {
        lateListeners = new LateList<>(source);
        return this;
    }

    @Override
    public StoreBuilder changeListener(ChangeListener listener) {
        changeListeners.add(requireNonNull(listener, "listener"));
        return this;
    }

    /** As {@link #lateListeners}. */
    public StoreBuilder lateChangeListeners(Supplier<List<ChangeListener>> source) {
        lateChangeListeners = new LateList<>(source);
        return this;
    }

    @Override
    public StoreBuilder currentUser(CurrentUser given) {
        currentUser = requireNonNull(given, "currentUser");
        return this;
    }

    /** Records the changes of these types, in tables that must exist. */
    public StoreBuilder history(Predicate<TypeModel> types) {
        recorded = types;
        return this;
    }

    @Override
    public StoreBuilder mapping(ClassMapping<?> mapping) {
        mappings.add(requireNonNull(mapping, "mapping"));
        return this;
    }

    @Override
    public JdbcEntityStore build() {
        LiveDomain live = domain instanceof LiveDomain given ? given : null;
        DomainModel model = live != null
                ? live.current()
                : (DomainModel) (domain != null ? domain : Domain.builder().discover(dataSource));
        Connections connections = new Connections(dataSource, replica, monitor);
        Errors errors = new Errors(model, connections.dialect());
        Transactions transactions = new Transactions(connections, errors, transactionManager);
        Observers observers = new Observers(
                lateListeners != null ? lateListeners : List.copyOf(listeners),
                lateChangeListeners != null ? lateChangeListeners : List.copyOf(changeListeners),
                recorded == null ? null : new History(recorded, transactions, connections.dialect()),
                currentUser);
        DefaultEntityStore store = new DefaultEntityStore(
                new DefaultEntityStore.Parts(
                        model,
                        connections,
                        errors,
                        transactions,
                        observers,
                        new Mappings(model, mappings),
                        new PreparedReads(connections.dialect()),
                        live),
                View.UNRESTRICTED);
        return live == null ? store : LiveStore.following(live, store);
    }
}
