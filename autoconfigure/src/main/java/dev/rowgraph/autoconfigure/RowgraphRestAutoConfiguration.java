package dev.rowgraph.autoconfigure;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.autoconfigure.internal.OnLocalStoreCondition;
import dev.rowgraph.autoconfigure.internal.RestProperties;
import dev.rowgraph.autoconfigure.internal.SearchProperties;
import dev.rowgraph.autoconfigure.internal.Stores;
import dev.rowgraph.autoconfigure.internal.ToolTables;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.web.AccessPolicy;
import dev.rowgraph.web.internal.capacity.Capacity;
import dev.rowgraph.web.internal.gateway.Exposure;
import dev.rowgraph.web.internal.gateway.Gateway;
import dev.rowgraph.web.internal.rest.Endpoints;
import dev.rowgraph.web.internal.rest.events.Subscribers;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.boot.jdbc.metadata.CompositeDataSourcePoolMetadataProvider;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadata;
import org.springframework.boot.jdbc.metadata.DataSourcePoolMetadataProvider;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.event.ContextClosedEvent;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Serves the HTTP API. A bean named {@code rowgraphEndpoints} takes the place of its routes.
 *
 * @since 1.0
 */
@AutoConfiguration(after = RowgraphAutoConfiguration.class)
@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
@ConditionalOnClass({Endpoints.class, RequestMappingHandlerMapping.class})
@Conditional(OnLocalStoreCondition.class)
@EnableConfigurationProperties({RestProperties.class, SearchProperties.class})
public final class RowgraphRestAutoConfiguration {

    private static final int USUAL_POOL_SIZE = 10;

    RowgraphRestAutoConfiguration() {}

    /** Null if the store bean turns out to be a remote one, which its declared type need not show. */
    @Bean
    @Nullable
    Gateway rowgraphCallers(
            ObjectProvider<JdbcEntityStore> jdbc,
            ObjectProvider<EntityStore> any,
            RestProperties properties,
            SearchProperties search,
            ObjectProvider<AccessPolicy> policies,
            ObjectProvider<DataSourcePoolMetadataProvider> pools) {
        DefaultEntityStore store = new Stores(jdbc, any).served();
        if (store == null) {
            return null;
        }
        if (properties.expose().contains("*")) {
            ToolTables.suggestExcluding(store.domain());
        }
        Gateway gateway = new Gateway(
                new Exposure(store, properties.exposure()),
                policies.orderedStream().toList(),
                properties.limits(),
                new Capacity(properties.capacity(poolSize(store, pools))),
                search.ignoreAccents());
        gateway.followSchema();
        return gateway;
    }

    private static int poolSize(DefaultEntityStore store, ObjectProvider<DataSourcePoolMetadataProvider> pools) {
        DataSourcePoolMetadata pool = new CompositeDataSourcePoolMetadataProvider(
                        pools.orderedStream().toList())
                .getDataSourcePoolMetadata(store.dataSource());
        Integer most = pool == null ? null : pool.getMax();
        return most == null || most < 1 ? USUAL_POOL_SIZE : most;
    }

    /** Of a type that lazy initialization leaves alone, since nothing else would ask for it. */
    @Bean
    @ConditionalOnMissingBean(name = "rowgraphEndpoints")
    @ConditionalOnBooleanProperty(name = "rowgraph.rest.enabled", matchIfMissing = true)
    SmartInitializingSingleton rowgraphEndpoints(
            @Nullable Gateway gateway,
            RestProperties properties,
            @Qualifier("requestMappingHandlerMapping") ObjectProvider<RequestMappingHandlerMapping> mapping,
            ConfigurableApplicationContext context) {
        if (gateway == null) {
            return () -> {};
        }
        Subscribers subscribers = new Subscribers(Subscribers.Times.USUAL);
        // Beans are closed only after a graceful shutdown, which would wait for the open streams.
        context.addApplicationListener(event -> {
            if (event instanceof ContextClosedEvent closed
                    && closed.getApplicationContext().equals(context)) {
                subscribers.close();
            }
        });
        Endpoints endpoints = new Endpoints(properties.path(), gateway, subscribers);
        return () -> mapping.ifAvailable(endpoints::register);
    }
}
