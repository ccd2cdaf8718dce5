package dev.rowgraph.autoconfigure;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.autoconfigure.internal.DomainEndpoint;
import dev.rowgraph.autoconfigure.internal.OnLocalStoreCondition;
import dev.rowgraph.autoconfigure.internal.RefreshEndpoint;
import dev.rowgraph.autoconfigure.internal.Stores;
import dev.rowgraph.domain.SchemaRefresher;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;

/**
 * Provides the Actuator endpoints {@code rowgraph} and {@code rowgraphrefresh}.
 *
 * @since 1.0
 */
@AutoConfiguration(after = RowgraphAutoConfiguration.class)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@Conditional(OnLocalStoreCondition.class)
public final class RowgraphEndpointAutoConfiguration {

    RowgraphEndpointAutoConfiguration() {}

    @Bean
    @ConditionalOnAvailableEndpoint
    DomainEndpoint rowgraphDomainEndpoint(ObjectProvider<JdbcEntityStore> jdbc, ObjectProvider<EntityStore> any) {
        return new DomainEndpoint(new Stores(jdbc, any).all());
    }

    @Bean
    @ConditionalOnAvailableEndpoint
    @ConditionalOnBean(SchemaRefresher.class)
    RefreshEndpoint rowgraphRefreshEndpoint(SchemaRefresher refresher) {
        return new RefreshEndpoint(refresher);
    }
}
