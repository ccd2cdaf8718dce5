package dev.rowgraph.autoconfigure;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.autoconfigure.internal.SchemaHealthIndicator;
import dev.rowgraph.autoconfigure.internal.Stores;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;

/**
 * Provides the health contributor {@code rowgraph}.
 *
 * @since 1.0
 */
@AutoConfiguration(after = RowgraphAutoConfiguration.class)
@ConditionalOnClass(HealthIndicator.class)
@ConditionalOnBean(JdbcEntityStore.class)
public final class RowgraphHealthAutoConfiguration {

    RowgraphHealthAutoConfiguration() {}

    @Bean
    @ConditionalOnEnabledHealthIndicator("rowgraph")
    @ConditionalOnMissingBean(name = {"rowgraphHealthIndicator", "rowgraphHealthContributor"})
    HealthIndicator rowgraphHealthIndicator(ObjectProvider<JdbcEntityStore> stores) {
        return new SchemaHealthIndicator(Stores.all(stores), System::nanoTime);
    }
}
