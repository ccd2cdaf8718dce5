package dev.rowgraph.autoconfigure;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.autoconfigure.internal.DomainEndpoint;
import dev.rowgraph.autoconfigure.internal.Stores;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;

/**
 * Provides the Actuator endpoint {@code rowgraph}.
 *
 * @since 1.0
 */
@AutoConfiguration(after = RowgraphAutoConfiguration.class)
@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
@ConditionalOnBean(JdbcEntityStore.class)
public final class RowgraphEndpointAutoConfiguration {

    RowgraphEndpointAutoConfiguration() {}

    @Bean
    @ConditionalOnAvailableEndpoint
    DomainEndpoint rowgraphDomainEndpoint(ObjectProvider<JdbcEntityStore> stores) {
        return new DomainEndpoint(Stores.all(stores));
    }
}
