package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.autoconfigure.internal.SchemaHealthIndicator;
import dev.rowgraph.internal.store.DefaultEntityStore;
import java.sql.Connection;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.health.contributor.Status;
import org.springframework.jdbc.core.JdbcTemplate;

class HealthTest {

    private static final long SECOND = 1_000_000_000;

    @Test
    void followsTheLiveSchemaWithinTenSeconds() {
        Shop.application().run(context -> {
            AtomicLong now = new AtomicLong();
            HealthIndicator indicator = new SchemaHealthIndicator(
                    List.of(context.getBean(DefaultEntityStore.class)), now::get, Duration.ofMinutes(1));
            JdbcTemplate jdbc = context.getBean(JdbcTemplate.class);

            jdbc.execute("create table extra (id int); alter table album add column stars int");
            assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);

            jdbc.execute("alter table album drop column title");
            now.set(9 * SECOND);
            assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);
            now.set(10 * SECOND);
            assertThat(indicator.health().getStatus()).isEqualTo(Status.DOWN);
            assertThat(indicator.health().getDetails().get("differences").toString())
                    .contains("album.title");
        });
    }

    @Test
    void givesThePreviousResultWhileThePoolHasNoConnection() {
        Shop.application()
                .withPropertyValues("spring.datasource.hikari.maximum-pool-size=2")
                .run(context -> {
                    HealthIndicator indicator = new SchemaHealthIndicator(
                            List.of(context.getBean(DefaultEntityStore.class)), System::nanoTime, Duration.ZERO);
                    HikariDataSource pool = context.getBean(HikariDataSource.class);
                    try (Connection first = pool.getConnection();
                            Connection second = pool.getConnection()) {
                        assertThat(first).isNotSameAs(second);
                        assertThat(indicator.health().getStatus()).isEqualTo(Status.UP);
                    }
                });
    }

    @Test
    void isDownWithoutTheDatabase() {
        Shop.application().run(context -> {
            context.getBean(HikariDataSource.class).close();
            assertThat(context.getBean("rowgraphHealthIndicator", HealthIndicator.class)
                            .health()
                            .getStatus())
                    .isEqualTo(Status.DOWN);
        });
    }

    @Test
    void canBeReplacedOrTurnedOff() {
        Shop.application()
                .withBean(
                        "rowgraphHealthIndicator",
                        HealthIndicator.class,
                        () -> () -> Health.outOfService().build())
                .run(context -> assertThat(
                                context.getBean(HealthIndicator.class).health().getStatus())
                        .isEqualTo(Status.OUT_OF_SERVICE));
        Shop.application()
                .withPropertyValues("management.health.rowgraph.enabled=false")
                .run(context -> assertThat(context).doesNotHaveBean(HealthIndicator.class));
    }
}
