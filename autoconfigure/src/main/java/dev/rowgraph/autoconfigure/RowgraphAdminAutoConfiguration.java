package dev.rowgraph.autoconfigure;

import dev.rowgraph.autoconfigure.internal.AdminProperties;
import dev.rowgraph.autoconfigure.internal.RestProperties;
import dev.rowgraph.autoconfigure.internal.StartupException;
import dev.rowgraph.web.internal.admin.AdminPage;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.annotation.Qualifier;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBooleanProperty;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.context.properties.EnableConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.web.servlet.mvc.method.annotation.RequestMappingHandlerMapping;

/**
 * Serves the admin page if {@code rowgraph.admin.enabled} is true. A bean named {@code rowgraphAdminPage} takes its place.
 *
 * @since 1.0
 */
@AutoConfiguration(after = RowgraphRestAutoConfiguration.class)
@ConditionalOnClass({AdminPage.class, RequestMappingHandlerMapping.class})
@ConditionalOnBean(RowgraphRestAutoConfiguration.class)
@ConditionalOnBooleanProperty("rowgraph.admin.enabled")
@EnableConfigurationProperties(AdminProperties.class)
public final class RowgraphAdminAutoConfiguration {

    RowgraphAdminAutoConfiguration() {}

    @Bean
    @ConditionalOnMissingBean(name = "rowgraphAdminPage")
    SmartInitializingSingleton rowgraphAdminPage(
            AdminProperties admin,
            RestProperties rest,
            @Qualifier("requestMappingHandlerMapping") ObjectProvider<RequestMappingHandlerMapping> mapping) {
        if (!rest.enabled()) {
            throw new StartupException(
                    "The admin page needs the HTTP API, but rowgraph.rest.enabled is false.",
                    "Set rowgraph.rest.enabled to true, or rowgraph.admin.enabled to false.");
        }
        try {
            AdminPage page = new AdminPage(admin.path(), rest.path());
            return () -> mapping.ifAvailable(page::register);
        } catch (IllegalArgumentException badPath) {
            throw new StartupException(String.valueOf(badPath.getMessage()), "Give the admin page a path of its own.");
        }
    }
}
