package dev.rowgraph.autoconfigure;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.autoconfigure.internal.Stores;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.web.SpringDataPages;
import dev.rowgraph.web.internal.controller.DefaultSpringDataPages;
import dev.rowgraph.web.internal.controller.EntityModule;
import dev.rowgraph.web.internal.gateway.Gateway;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.data.domain.Pageable;
import org.springframework.util.function.SingletonSupplier;
import tools.jackson.databind.JacksonModule;

/**
 * Lets the application's own controllers return entities, and take Spring Data's pages. A bean named
 * {@code rowgraphJacksonModule} takes the place of the serializers.
 *
 * @since 1.0
 */
@AutoConfiguration(after = RowgraphRestAutoConfiguration.class)
@ConditionalOnClass({Gateway.class, JacksonModule.class})
@ConditionalOnBean(Gateway.class)
public final class RowgraphControllerAutoConfiguration {
    RowgraphControllerAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(name = "rowgraphJacksonModule")
    JacksonModule rowgraphJacksonModule(ObjectProvider<Gateway> gateway) {
        return new EntityModule(SingletonSupplier.of(() -> gateway.getObject())::obtain);
    }

    @Configuration(proxyBeanMethods = false)
    @ConditionalOnClass(Pageable.class)
    static class SpringData {
        @Bean
        @ConditionalOnMissingBean
        @Nullable
        SpringDataPages rowgraphSpringDataPages(
                ObjectProvider<JdbcEntityStore> jdbc,
                ObjectProvider<EntityStore> any,
                ObjectProvider<Gateway> gateway) {
            Stores stores = new Stores(jdbc, any);
            DefaultEntityStore store = stores.served();
            return store == null ? null : new DefaultSpringDataPages(stores.outermost(store), gateway.getObject());
        }
    }
}
