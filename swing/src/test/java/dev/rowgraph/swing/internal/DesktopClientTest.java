package dev.rowgraph.swing.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import jakarta.servlet.Filter;
import jakarta.servlet.http.HttpServletRequest;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

class DesktopClientTest {
    private static final EntityType NOTE = EntityType.of("note");

    @EnableAutoConfiguration
    static class Server {}

    private static Database notes() {
        return TestDatabase.H2.create().run("create table note (id int primary key); insert into note values (1)");
    }

    @Test
    void connectsToADatabase() {
        try (Database database = notes()) {
            EntityStore store = DesktopClient.connect(
                    database.url(),
                    Map.of("ROWGRAPH_USER", database.username(), "ROWGRAPH_PASSWORD", database.password()));

            assertThat(store.find(NOTE, 1)).isPresent();
        }
    }

    @Test
    void connectsToAServerAndSignsIn() {
        List<String> authorizations = new CopyOnWriteArrayList<>();
        Filter recorder = (request, response, chain) -> {
            authorizations.add(((HttpServletRequest) request).getHeader("Authorization"));
            chain.doFilter(request, response);
        };
        try (Database database = notes();
                ConfigurableApplicationContext server = new SpringApplicationBuilder(Server.class)
                        .headless(java.awt.GraphicsEnvironment.isHeadless())
                        .initializers(context -> {
                            context.getBeanFactory().registerSingleton("dataSource", database.dataSource());
                            context.getBeanFactory().registerSingleton("recorder", recorder);
                        })
                        .properties(
                                "server.address=127.0.0.1",
                                "server.port=0",
                                "spring.main.banner-mode=off",
                                "rowgraph.rest.expose=*")
                        .run()) {
            String url = "http://127.0.0.1:" + server.getEnvironment().getProperty("local.server.port") + "/entities";

            EntityStore store = DesktopClient.connect(url, Map.of("ROWGRAPH_USER", "ada", "ROWGRAPH_PASSWORD", "pw"));

            assertThat(store.find(NOTE, 1)).isPresent();
            assertThat(authorizations).containsOnly("Basic YWRhOnB3");
        }
    }
}
