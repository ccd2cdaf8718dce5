package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.test.web.servlet.assertj.MockMvcTester;
import org.springframework.test.web.servlet.assertj.MvcTestResult;

class RowgraphAdminAutoConfigurationTest {

    private static final Pattern FILE = Pattern.compile("(?:href|src)=\"([^\"]+)\"");

    private final WebApplicationContextRunner application = new WebApplicationContextRunner()
            .withConfiguration(AutoConfigurations.of(
                    DataSourceAutoConfiguration.class,
                    WebMvcAutoConfiguration.class,
                    RowgraphAutoConfiguration.class,
                    RowgraphRestAutoConfiguration.class,
                    RowgraphAdminAutoConfiguration.class));
    private final WebApplicationContextRunner enabled = application.withPropertyValues("rowgraph.admin.enabled=true");

    @Test
    void isOffUnlessEnabled() {
        application.run(context ->
                assertThat(MockMvcTester.from(context).get().uri("/rowgraph/")).hasStatus(404));
    }

    @Test
    void servesThePageUnderAStrictPolicyAndItsFilesForGood() {
        enabled.run(context -> {
            MockMvcTester http = MockMvcTester.from(context);
            MvcTestResult page = http.get().uri("/rowgraph/album/1").exchange();
            assertThat(page).hasStatusOk().hasHeader("Cache-Control", "no-store");
            assertThat(page.getResponse().getHeader("Content-Security-Policy"))
                    .contains("default-src 'none'", "script-src 'self';")
                    .doesNotContain("unsafe");

            List<String> files = FILE.matcher(page.getResponse().getContentAsString())
                    .results()
                    .map(found -> found.group(1))
                    .toList();
            assertThat(files)
                    .anyMatch(file -> file.endsWith("/lit-html/lit-html.js"))
                    .allSatisfy(file -> assertThat(http.get().uri(file))
                            .hasStatusOk()
                            .hasHeader("Cache-Control", "private, max-age=31536000, immutable"));
            assertThat(http.get().uri(files.get(0).replace("icon.svg", "index.html")))
                    .hasStatus(404);
            assertThat(http.get().uri("/rowgraph/-/outdated/main.js")).hasStatus(404);
        });
    }

    @Test
    void writesItsPathsIntoThePageAsText() {
        enabled.run(context -> assertThat(
                        MockMvcTester.from(context).get().uri("/a&b/rowgraph").contextPath("/a&b"))
                .bodyText()
                .contains("content=\"/a&amp;b/entities\"")
                .doesNotContain("/a&b"));
    }

    @Test
    void refusesSettingsUnderWhichItCannotWork() {
        refuses("rowgraph.admin.path=/", "must be a path such as /rowgraph");
        refuses("rowgraph.admin.path=/entities/admin", "overlaps with rowgraph.rest.path");
        refuses("rowgraph.rest.enabled=false", "needs the HTTP API");
    }

    private void refuses(String property, String reason) {
        enabled.withPropertyValues(property)
                .run(context -> assertThat(context).getFailure().hasMessageContaining(reason));
    }
}
