package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.autoconfigure.internal.BootVersionCheck;
import dev.rowgraph.domain.EntityDefinition;
import java.util.Objects;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.diagnostics.FailureAnalyzer;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.test.context.runner.AbstractApplicationContextRunner;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import org.springframework.core.io.support.SpringFactoriesLoader;

class StartupFailureTest {

    private static String report(AbstractApplicationContextRunner<?, ?, ?> application) {
        StringBuilder report = new StringBuilder();
        application.run(context -> {
            FailureAnalysis analysis = SpringFactoriesLoader.forDefaultResourceLocation()
                    .load(FailureAnalyzer.class, (type, name, needsAContext) -> {})
                    .stream()
                    .map(analyzer -> analyzer.analyze(context.getStartupFailure()))
                    .filter(Objects::nonNull)
                    .findFirst()
                    .orElseThrow();
            report.append(analysis.getDescription()).append(" ACTION ").append(analysis.getAction());
        });
        return report.toString();
    }

    private static WebApplicationContextRunner web(String... properties) {
        return new WebApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        DataSourceAutoConfiguration.class,
                        DataSourceInitializationAutoConfiguration.class,
                        RowgraphAutoConfiguration.class,
                        RowgraphRestAutoConfiguration.class))
                .withPropertyValues(Shop.SCRIPT)
                .withPropertyValues(properties);
    }

    @Test
    void aDefinitionThatDoesNotFit() {
        assertThat(report(Shop.application()
                        .withBean(
                                EntityDefinition.class,
                                () -> Shop.ARTIST
                                        .define()
                                        .column(Shop.ARTIST.text("nmae"))
                                        .build())))
                .containsSubsequence("nmae", "name", "ACTION", "rowgraph.validation=warn");
    }

    @Test
    void aNameThatMatchesNothing() {
        assertThat(report(web("rowgraph.rest.expose=artists", "rowgraph.rest.hidden=album.titel")))
                .containsSubsequence(
                        "'artists'",
                        "Did you mean 'artist'",
                        "album.titel",
                        "Did you mean 'title'",
                        "ACTION",
                        "invoice_line");
    }

    @Test
    void aMisspelledProperty() {
        assertThat(report(web("rowgraph.rest.hiden=album.title"))).contains("rowgraph.rest.hiden");
    }

    @Test
    void aValueThatMakesNoSense() {
        assertThat(report(web("rowgraph.rest.max-rows=0")))
                .containsSubsequence("rowgraph.rest.max-rows is 0", "ACTION", "1 or more");
        assertThat(report(web("rowgraph.rest.max-limit=5")))
                .containsSubsequence("default-limit is 20", "max-limit", "ACTION");
        assertThat(report(web("rowgraph.rest.path=/a/{b}")))
                .containsSubsequence("rowgraph.rest.path", "ACTION", "/entities");
        assertThat(report(web("rowgraph.reference-depth=-1")))
                .containsSubsequence("rowgraph.reference-depth", "ACTION", "0 or more");
        assertThat(report(web("rowgraph.schemas=nowhere")))
                .containsSubsequence("nowhere", "ACTION", "rowgraph.schemas");
    }

    @Test
    void noDatabase() {
        assertThat(report(Shop.bare().withPropertyValues("spring.datasource.url=jdbc:h2:mem:absent;IFEXISTS=TRUE")))
                .containsSubsequence("could not read", "not found", "ACTION", "spring.datasource.url");
    }

    @Test
    void twoDataSources() {
        assertThat(report(Shop.bare()
                        .withBean("a", DataSource.class, () -> BeansTest.database("select 1"))
                        .withBean("b", DataSource.class, () -> BeansTest.database("select 1"))))
                .containsSubsequence("which", "ACTION", "@RowgraphDataSource");
    }

    @Test
    void anOlderSpringBootIsNamed() {
        BootVersionCheck.check("4.0.0");
        BootVersionCheck.check("10.1.0");
        assertThatThrownBy(() -> BootVersionCheck.check("3.5.6")).hasMessageContainingAll("Spring Boot 4.0", "3.5.6");
    }
}
