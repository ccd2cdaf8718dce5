package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.AccessPolicy;
import java.net.http.HttpResponse;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

class RoutesTest {

    private final WebApplicationContextRunner application = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    DataSourceAutoConfiguration.class,
                    DataSourceInitializationAutoConfiguration.class,
                    WebMvcAutoConfiguration.class,
                    RowgraphAutoConfiguration.class,
                    RowgraphRestAutoConfiguration.class))
            .withPropertyValues(Shop.SCRIPT);

    @Test
    void nothingIsOpenByDefault() {
        application.run(context -> {
            assertThat(MockMvcTester.from(context).get().uri("/entities"))
                    .bodyJson()
                    .extractingPath("types")
                    .asArray()
                    .isEmpty();
            assertThat(MockMvcTester.from(context).get().uri("/entities/artist"))
                    .hasStatus(404);
        });
    }

    @Test
    void theRoutesCanBeTurnedOffOrReplaced() {
        for (WebApplicationContextRunner without : List.of(
                application.withPropertyValues("rowgraph.rest.enabled=false"),
                application.withBean("rowgraphEndpoints", Object.class))) {
            without.withPropertyValues("rowgraph.rest.expose=*")
                    .run(context -> assertThat(MockMvcTester.from(context).get().uri("/entities/artist"))
                            .hasStatus(404));
        }
    }

    @Test
    void propertiesAndPoliciesApply() {
        application
                .withPropertyValues(
                        "rowgraph.rest.expose=*",
                        "rowgraph.rest.path=/api/rows/",
                        "rowgraph.rest.default-limit=3",
                        "rowgraph.rest.max-limit=4")
                .withBean(AccessPolicy.class, () -> (caller, access) -> {
                    if (access.type().equals(Shop.ALBUM)) {
                        access.allowOnly();
                    }
                })
                .run(context -> {
                    MockMvcTester mvc = MockMvcTester.from(context);
                    assertThat(mvc.get().uri("/api/rows/artist"))
                            .bodyJson()
                            .extractingPath("limit")
                            .isEqualTo(3);
                    assertThat(mvc.get().uri("/api/rows/artist").param("limit", "5"))
                            .hasStatus(400);
                    assertThat(mvc.post().uri("/api/rows/artist")).hasStatus(405);
                    assertThat(mvc.get().uri("/api/rows/album")).hasStatus(404);
                });
    }

    @Test
    void servesUnderLazyInitializationAndAContextPath() {
        try (Instance instance = new Instance(
                List.of(),
                Shop.SCRIPT,
                "spring.main.lazy-initialization=true",
                "server.servlet.context-path=/shop",
                "rowgraph.rest.expose=*",
                "rowgraph.rest.writable=*")) {
            HttpResponse<String> created = instance.send(
                    "POST", "/shop/entities/artist", "{'name': 'Nova', 'albums': [{'title': 'a'}, {'title': 'b'}]}");

            assertThat(created.headers().firstValue("Location").orElseThrow()).endsWith("/shop/entities/artist/1");
            assertThat(instance.get("/shop/entities/artist?albums.limit=1").body())
                    .contains("\"a\"", "\"hasMore\":true")
                    .doesNotContain("\"b\"");
        }
    }
}
