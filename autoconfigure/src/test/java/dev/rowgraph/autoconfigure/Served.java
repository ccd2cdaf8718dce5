package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Consumer;
import javax.sql.DataSource;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.http.HttpMethod;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;
import org.springframework.web.context.WebApplicationContext;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** The HTTP API over a test's database, with every type open. */
record Served(ApplicationContext context) {
    static WebApplicationContextRunner application(DataSource dataSource, String... properties) {
        return new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        WebMvcAutoConfiguration.class,
                        RowgraphAutoConfiguration.class,
                        RowgraphRestAutoConfiguration.class,
                        RowgraphHealthAutoConfiguration.class))
                .withBean(DataSource.class, () -> new DelegatingDataSource(dataSource))
                .withPropertyValues("rowgraph.rest.expose=*", "rowgraph.rest.writable=*")
                .withPropertyValues(properties);
    }

    static void run(WebApplicationContextRunner application, Consumer<Served> test) {
        application.run(context -> {
            assertThat(context).hasNotFailed();
            test.accept(new Served(context.getSourceApplicationContext()));
        });
    }

    /** @param json with apostrophes for double quotes */
    JsonNode send(int status, String method, String path, String json) {
        MvcTestResult result = MockMvcTester.from((WebApplicationContext) context)
                .method(HttpMethod.valueOf(method))
                .uri("/entities" + path)
                .contentType("application/json")
                .content(json.replace('\'', '"'))
                .exchange();
        String body = new String(result.getResponse().getContentAsByteArray(), StandardCharsets.UTF_8);
        assertThat(result.getResponse().getStatus())
                .as("%s %s gave %s", method, path, body)
                .isEqualTo(status);
        return JsonMapper.shared().readTree(body);
    }

    JsonNode get(String path) {
        return send(200, "GET", path, "");
    }

    List<String> pluck(String path, String attribute) {
        return get(path).path("items").findValuesAsString(attribute);
    }

    /** A missing node if the description lacks it. */
    JsonNode type(String name) {
        return get("").path("types")
                .valueStream()
                .filter(type -> type.path("name").asString().equals(name))
                .findFirst()
                .orElse(JsonMapper.shared().missingNode());
    }

    /** Each as {@code name:target}. */
    List<String> relations(String type) {
        return type(type)
                .path("relations")
                .valueStream()
                .map(each ->
                        each.path("name").asString() + ":" + each.path("target").asString())
                .toList();
    }

    static JsonNode json(String text) {
        return JsonMapper.shared().readTree(text.replace('\'', '"'));
    }
}
