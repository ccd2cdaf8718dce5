package dev.rowgraph.autoconfigure;

import dev.rowgraph.ClassMapping;
import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.WriteListener;
import dev.rowgraph.autoconfigure.internal.ChangeTracking;
import dev.rowgraph.autoconfigure.internal.HistoryKeeper;
import dev.rowgraph.autoconfigure.internal.HistoryProperties;
import dev.rowgraph.autoconfigure.internal.JdbcProperties;
import dev.rowgraph.autoconfigure.internal.OnlyWrappersCondition;
import dev.rowgraph.autoconfigure.internal.RowgraphProperties;
import dev.rowgraph.autoconfigure.internal.ScheduledRefresher;
import dev.rowgraph.autoconfigure.internal.StartupException;
import dev.rowgraph.autoconfigure.internal.Stores;
import dev.rowgraph.autoconfigure.internal.WrappedStoreProcessor;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.internal.definition.TypeSettings;
import dev.rowgraph.internal.discovery.DomainBuilder;
import dev.rowgraph.internal.monitor.Monitor;
import dev.rowgraph.internal.monitor.OperationObserver;
import dev.rowgraph.internal.monitor.StatementLog;
import dev.rowgraph.internal.store.LiveDomain;
import dev.rowgraph.internal.store.StoreBuilder;
import java.time.Duration;
import javax.sql.DataSource;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.context.properties.bind.BindHandler;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.NoUnboundElementsBindHandler;
import org.springframework.boot.context.properties.source.UnboundElementsSourceFilter;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Fallback;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/**
 * Provides the {@link Domain} and the {@link JdbcEntityStore}, once the database has been migrated.
 *
 * @since 1.0
 */
@AutoConfiguration(after = DataSourceAutoConfiguration.class)
@ConditionalOnBean(DataSource.class)
@EnableConfigurationProperties({RowgraphProperties.class, JdbcProperties.class, HistoryProperties.class})
public final class RowgraphAutoConfiguration {

    private final RowgraphProperties properties;
    private final ObjectProvider<DataSource> marked;
    private final ObjectProvider<DataSource> all;
    private final ChangeTracking tracking;

    RowgraphAutoConfiguration(
            RowgraphProperties properties,
            @RowgraphDataSource ObjectProvider<DataSource> marked,
            ObjectProvider<DataSource> all,
            HistoryProperties history,
            JdbcProperties jdbc,
            ApplicationContext context) {
        tracking = new ChangeTracking(history, jdbc, context);
        this.properties = properties;
        this.marked = marked;
        this.all = all;
    }

    /** Lazy, because an application with a store of its own may never ask for it. */
    @Bean
    @Lazy
    @ConditionalOnMissingBean
    @DependsOnDatabaseInitialization
    Domain rowgraphDomain(ObjectProvider<EntityDefinition> definitions, Environment environment) {
        // A misspelled setting would otherwise be passed over without a word.
        Binder.get(environment)
                .bind(
                        "rowgraph.types",
                        Bindable.mapOf(String.class, TypeSettings.class),
                        new NoUnboundElementsBindHandler(BindHandler.DEFAULT, new UnboundElementsSourceFilter()));
        DomainBuilder builder = new DomainBuilder()
                .options(properties.discovery().options())
                .settings(properties.types())
                .schemas(properties.schemas())
                .discovery(properties.discovery().enabled())
                .validation(properties.validation())
                .referenceDepth(properties.referenceDepth())
                .timeZone(properties.timeZone())
                .definitions(definitions.orderedStream().toList());
        return properties.discovery().refresh() == null
                ? builder.discover(dataSource())
                : new LiveDomain(builder.source(dataSource()));
    }

    @Bean
    @ConditionalOnProperty("rowgraph.discovery.refresh")
    ScheduledRefresher rowgraphSchemaRefresher(Domain domain) {
        Duration interval = properties.discovery().refresh();
        if (interval == null || !(domain instanceof LiveDomain live)) {
            throw new StartupException(
                    "rowgraph.discovery.refresh is empty, or the application has a Domain bean of its own, which cannot be read again.",
                    "Remove the property, or give it a time such as 30s and remove that bean.");
        }
        return new ScheduledRefresher(live, interval);
    }

    @Bean
    @ConditionalOnMissingBean(EntityStore.class)
    @DependsOnDatabaseInitialization
    JdbcEntityStore entityStore(
            Domain domain,
            ObjectProvider<WriteListener> listeners,
            ObjectProvider<ClassMapping<?>> mappings,
            @RowgraphReplica ObjectProvider<DataSource> replica,
            ObjectProvider<OperationObserver> observer) {
        StoreBuilder builder = new StoreBuilder(dataSource());
        mappings.forEach(builder::mapping);
        replica.ifAvailable(builder::replica);
        tracking.addTo(builder, domain, dataSource());
        return builder.monitor(new Monitor(
                        observer.getIfAvailable(),
                        new StatementLog(
                                properties.log().slowStatement(),
                                properties.log().values())))
                .domain(domain)
                .lateListeners(() -> listeners.orderedStream().toList())
                .build();
    }

    /** For the application's own store beans to wrap. They are the ones that its code gets. */
    @Bean
    @Fallback
    @Conditional(OnlyWrappersCondition.class)
    @DependsOnDatabaseInitialization
    JdbcEntityStore rowgraphWrappedStore(
            Domain domain,
            ObjectProvider<WriteListener> listeners,
            ObjectProvider<ClassMapping<?>> mappings,
            @RowgraphReplica ObjectProvider<DataSource> replica,
            ObjectProvider<OperationObserver> observer) {
        return entityStore(domain, listeners, mappings, replica, observer);
    }

    @Bean
    HistoryKeeper rowgraphHistoryKeeper(ObjectProvider<JdbcEntityStore> jdbc, ObjectProvider<EntityStore> any) {
        return new HistoryKeeper(tracking.history(), new Stores(jdbc, any));
    }

    @Bean
    static BeanPostProcessor rowgraphWrappedStoreProcessor(BeanFactory beans) {
        return new WrappedStoreProcessor(beans);
    }

    private DataSource dataSource() {
        DataSource dataSource = marked.getIfAvailable();
        if (dataSource == null) {
            dataSource = all.getIfUnique();
        }
        if (dataSource == null) {
            throw new StartupException(
                    "Rowgraph cannot tell which of the application's DataSource beans to use.",
                    "Mark one of them with @RowgraphDataSource or @Primary, or define your own EntityStore bean.");
        }
        return dataSource;
    }
}
