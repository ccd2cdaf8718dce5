package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Decorators;
import dev.rowgraph.web.RemoteEntityStore;
import dev.rowgraph.web.SpringDataPages;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.sql.DataSource;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.Advisor;
import org.springframework.aop.aspectj.AspectJExpressionPointcutAdvisor;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.sql.init.dependency.DependsOnDatabaseInitialization;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Primary;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.data.domain.PageRequest;
import org.springframework.transaction.TransactionExecution;
import org.springframework.transaction.TransactionExecutionListener;

/** An application whose store bean wraps another. */
class WrappedStoreTest {
    private static final List<String> CALLS = new CopyOnWriteArrayList<>();
    private static final MethodInterceptor NOTING = call -> {
        CALLS.add(call.getMethod().getName());
        return call.proceed();
    };

    record Artist(Integer id, String name) {}

    private static EntityStore audited(EntityStore store) {
        return Decorators.around(EntityStore.class, store, CALLS::add);
    }

    static class InjectsRowgraphsStore {
        @Bean
        EntityStore entityStore(JdbcEntityStore store) {
            return audited(store);
        }
    }

    static class PrimaryBesideItsOwn {
        @Bean
        @DependsOnDatabaseInitialization
        JdbcEntityStore plain(DataSource dataSource) {
            return JdbcEntityStore.of(dataSource);
        }

        @Bean
        @Primary
        JdbcEntityStore audited(JdbcEntityStore plain) {
            return Decorators.around(JdbcEntityStore.class, plain, CALLS::add);
        }
    }

    static class BuildsItsOwn {
        @Bean
        @DependsOnDatabaseInitialization
        EntityStore store(DataSource dataSource) {
            return audited(JdbcEntityStore.of(dataSource));
        }
    }

    static class PostProcessed {
        @Bean
        static BeanPostProcessor wrapping() {
            return new BeanPostProcessor() {
                @Override
                public Object postProcessAfterInitialization(Object bean, String name) {
                    return bean instanceof EntityStore store ? audited(store) : bean;
                }
            };
        }
    }

    static class InterfaceProxy {
        @Bean
        JdbcEntityStore proxy(JdbcEntityStore store) {
            ProxyFactory proxy = new ProxyFactory(JdbcEntityStore.class, NOTING);
            proxy.setTarget(store);
            return (JdbcEntityStore) proxy.getProxy();
        }
    }

    /** Spring Boot proxies the class, not its interfaces. */
    static class Aspect {
        @Bean
        @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
        static Advisor advisor() {
            AspectJExpressionPointcutAdvisor advisor = new AspectJExpressionPointcutAdvisor();
            advisor.setExpression("execution(* dev.rowgraph.EntityStore.*(..))");
            advisor.setAdvice(NOTING);
            return advisor;
        }
    }

    static class Transactions {
        @Bean
        TransactionExecutionListener noting() {
            return new TransactionExecutionListener() {
                @Override
                public void beforeCommit(TransactionExecution transaction) {
                    CALLS.add("commit");
                }
            };
        }
    }

    private static Instance start(Class<?> configuration, String... more) {
        List<String> properties = new ArrayList<>(List.of(
                Shop.SCRIPT,
                "rowgraph.rest.expose=*",
                "rowgraph.rest.writable=*",
                "management.endpoint.health.show-details=always",
                "management.endpoints.web.exposure.include=health,rowgraph"));
        properties.addAll(List.of(more));
        return new Instance(List.of(configuration, Transactions.class), properties.toArray(String[]::new));
    }

    @BeforeEach
    void forget() {
        CALLS.clear();
    }

    @ParameterizedTest
    @ValueSource(
            classes = {
                InjectsRowgraphsStore.class,
                PrimaryBesideItsOwn.class,
                BuildsItsOwn.class,
                PostProcessed.class,
                InterfaceProxy.class,
                Aspect.class
            })
    void seesTheApplicationsCallsAndNoneOfTheHttpApi(Class<?> configuration) {
        try (Instance application = start(configuration)) {
            EntityStore store = application.context.getBean(EntityStore.class);
            CALLS.clear();

            Artist nova = store.insert(Shop.ARTIST, new Artist(null, "Nova"));
            assertThat(CALLS).anyMatch(call -> call.startsWith("insert")).contains("commit");
            assertThat(store.findById(Shop.ARTIST, nova.id(), Artist.class)).contains(nova);
            assertThat(application
                            .context
                            .getBean(SpringDataPages.class)
                            .page(Select.from(Shop.ARTIST), PageRequest.of(0, 5)))
                    .hasSize(1);
            assertThat(CALLS).contains("page");

            CALLS.clear();
            assertThat(application
                            .send("POST", "/entities/artist", "{'name': 'Orbit'}")
                            .statusCode())
                    .isEqualTo(201);
            assertThat(application.get("/entities/artist").body()).contains("Nova", "Orbit");
            assertThat(application.get("/actuator/health/rowgraph").body()).contains("\"UP\"", "\"types\":2");
            assertThat(application.get("/actuator/rowgraph").body()).containsOnlyOnce("\"table\":\"ARTIST\"");
            assertThat(CALLS).containsExactly("commit");
        }
    }

    static class RemoteOnly {
        @Bean
        EntityStore remote(Environment environment) {
            return audited(RemoteEntityStore.of(environment.getRequiredProperty("server-url")));
        }
    }

    @Test
    void aRemoteStoreBesideADataSourceIsNotServedAgain() {
        try (Instance server = start(InjectsRowgraphsStore.class);
                Instance client =
                        start(RemoteOnly.class, "server-url=http://127.0.0.1:" + server.port() + "/entities")) {
            EntityStore remote = client.context.getBean(EntityStore.class);

            assertThat(remote.insert(Shop.ARTIST, new Artist(null, "Nova")).id())
                    .isNotNull();
            assertThat(client.get("/entities").statusCode()).isEqualTo(404);
            assertThat(client.get("/actuator/health").body()).contains("UP").doesNotContain("rowgraph");
        }
    }
}
