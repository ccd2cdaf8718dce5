package dev.rowgraph.autoconfigure;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.autoconfigure.internal.OnLocalStoreCondition;
import dev.rowgraph.autoconfigure.internal.SchemaHealthIndicator;
import dev.rowgraph.autoconfigure.internal.Stores;
import dev.rowgraph.internal.store.DefaultEntityStore;
import java.time.Duration;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;

/**
 * Provides the health contributor {@code rowgraph}.
 *
 * @since 1.0
 */
@AutoConfiguration(after = RowgraphAutoConfiguration.class)
@ConditionalOnClass(HealthIndicator.class)
@Conditional(OnLocalStoreCondition.class)
public final class RowgraphHealthAutoConfiguration {

    RowgraphHealthAutoConfiguration() {}

    @Bean
    @ConditionalOnEnabledHealthIndicator("rowgraph")
    @ConditionalOnMissingBean(name = {"rowgraphHealthIndicator", "rowgraphHealthContributor"})
    @Nullable
    HealthIndicator rowgraphHealthIndicator(ObjectProvider<JdbcEntityStore> jdbc, ObjectProvider<EntityStore> any) {
        List<DefaultEntityStore> stores = new Stores(jdbc, any).all();
        return stores.isEmpty() ? null : new SchemaHealthIndicator(stores, System::nanoTime, Duration.ofMillis(750));
    }
}
