package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.query.Select;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.micrometer.metrics.autoconfigure.CompositeMeterRegistryAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.MetricsAutoConfiguration;
import org.springframework.boot.micrometer.metrics.autoconfigure.export.simple.SimpleMetricsExportAutoConfiguration;
import org.springframework.boot.micrometer.observation.autoconfigure.ObservationAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.dao.InvalidDataAccessApiUsageException;

@ExtendWith(OutputCaptureExtension.class)
class ObservationTest {

    private final ApplicationContextRunner observed = Shop.application()
            .withConfiguration(AutoConfigurations.of(
                    ObservationAutoConfiguration.class,
                    MetricsAutoConfiguration.class,
                    SimpleMetricsExportAutoConfiguration.class,
                    CompositeMeterRegistryAutoConfiguration.class));

    /** The number of operations, of their statements and of their rows. */
    private static List<Long> measured(MeterRegistry meters, String operation, String outcome) {
        Tags tags = Tags.of("operation", operation, "type", "artist", "outcome", outcome);
        return List.of(
                meters.get("rowgraph.operation").tags(tags).timer().count(),
                (long) meters.get("rowgraph.operation.statements")
                        .tags(tags)
                        .summary()
                        .totalAmount(),
                (long) meters.get("rowgraph.operation.rows")
                        .tags(tags)
                        .summary()
                        .totalAmount());
    }

    @Test
    void countsEachOperationWithItsStatementsAndRows() {
        observed.run(context -> {
            JdbcEntityStore store = context.getBean(JdbcEntityStore.class);
            MeterRegistry meters = context.getBean(MeterRegistry.class);

            store.insertAll(List.of(Shop.artist(store, "Nova", "a", "b"), Shop.artist(store, "Vega", "c")));
            assertThatThrownBy(() -> store.insert(Shop.artist(store, "Nova"))).isInstanceOf(DuplicateException.class);
            store.select(Select.from(Shop.ARTIST).include(Shop.ALBUMS));
            assertThatThrownBy(() -> store.select(Select.from(EntityType.of("made_up"))))
                    .isInstanceOf(InvalidDataAccessApiUsageException.class);
            try (Stream<Entity> artists = store.stream(Select.from(Shop.ARTIST))) {
                assertThat(meters.find("rowgraph.operation")
                                .tag("operation", "stream")
                                .timer())
                        .isNull();
                assertThat(artists.toList()).hasSize(2);
            }

            assertThat(measured(meters, "insert", "success")).containsExactly(1L, 2L, 5L);
            assertThat(measured(meters, "insert", "refused")).startsWith(1L);
            assertThat(measured(meters, "select", "success")).containsExactly(1L, 2L, 5L);
            assertThat(measured(meters, "stream", "success")).containsExactly(1L, 1L, 2L);
            assertThat(meters.find("rowgraph.operation").tag("type", "made_up").meters())
                    .isEmpty();
        });
    }

    private static void search(String... properties) {
        Shop.application()
                .withPropertyValues(properties)
                .run(context -> context.getBean(EntityStore.class)
                        .select(Select.from(Shop.ARTIST).where(Shop.NAME.equalTo("private\nforged"))));
    }

    @Test
    void logsStatementsWithValuesOnlyWhenAsked(CapturedOutput output) {
        LoggingSystem logging = LoggingSystem.get(getClass().getClassLoader());
        logging.setLogLevel("dev.rowgraph.sql", LogLevel.DEBUG);
        try {
            search();
            assertThat(output).contains("from \"ARTIST\"").doesNotContain("private", "A statement took");
            search("rowgraph.log.values=true");
            assertThat(output).contains("['private forged']");
        } finally {
            logging.setLogLevel("dev.rowgraph.sql", null);
        }
    }

    @Test
    void warnsOfASlowStatement(CapturedOutput output) {
        search("rowgraph.log.slow-statement=0");
        assertThat(output).doesNotContain("A statement took");
        search("rowgraph.log.slow-statement=1ns");
        assertThat(output)
                .containsPattern("WARN.*A statement took \\d+ ms: select")
                .doesNotContain("private");
    }
}
