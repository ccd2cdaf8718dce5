package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.autoconfigure.internal.RefreshEndpoint;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.SchemaRefresher;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import org.awaitility.Awaitility;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.boot.test.context.runner.WebApplicationContextRunner;
import tools.jackson.databind.JacksonModule;
import tools.jackson.databind.json.JsonMapper;

@OnDatabases({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.SQLITE})
class RefreshTest {
    private static final EntityType NOTE = EntityType.of("note");

    private final Database database;

    RefreshTest(TestDatabase kind) {
        database = kind.create()
                .run(
                        "create table note (id {identity}, body varchar(9), pin int check (pin > 0)); insert into note (body, pin) values ('a', 7); create view bodies as select id, body from note");
    }

    @AfterEach
    void drop() {
        database.close();
    }

    private WebApplicationContextRunner application(String interval) {
        return Served.application(
                        database.dataSource(),
                        "rowgraph.discovery.refresh=" + interval,
                        "rowgraph.discovery.view-relations=true",
                        "rowgraph.rest.hidden=note.pin")
                .withConfiguration(AutoConfigurations.of(
                        RowgraphControllerAutoConfiguration.class, RowgraphEndpointAutoConfiguration.class));
    }

    @Test
    void theApiTheStoreAndTheDomainFollowAndOldEntitiesStillWork() {
        Served.run(application("0"), api -> {
            SchemaRefresher refresher = api.context().getBean(SchemaRefresher.class);
            EntityStore store = api.context().getBean(EntityStore.class);
            Domain domain = api.context().getBean(Domain.class);
            Entity old = store.selectSingle(Select.from(NOTE));
            assertThat(refresher.refresh()).isFalse();

            database.run("alter table note add column mood varchar(9)");
            assertThat(refresher.refresh()).isTrue();

            store.insert(domain.entity(NOTE).with(NOTE.text("mood"), "calm").build());
            old.set(NOTE.text("body"), "b");
            store.update(old);
            assertThat(store.find(old.key())).isPresent();
            assertThat((Object) api.get("/note").path("items"))
                    .isEqualTo(Served.json("[{'id':1,'body':'b','mood':null},{'id':2,'body':null,'mood':'calm'}]"));
            JsonMapper mapper = JsonMapper.builder()
                    .addModule(api.context().getBean(JacksonModule.class))
                    .build();
            assertThat(mapper.writeValueAsString(
                            List.of(old, store.find(old.key()).orElseThrow())))
                    .contains("mood")
                    .doesNotContain("pin");
            assertThat(api.context().getBeansOfType(RefreshEndpoint.class)).isEmpty();
        });
    }

    @Test
    void aSchemaThatThePropertiesDoNotFitIsNotTaken() {
        database.run("create table extra (id int primary key, secret int)");
        Served.run(
                application("0")
                        .withPropertyValues(
                                "rowgraph.rest.hidden=extra.secret",
                                "management.endpoint.rowgraphrefresh.access=UNRESTRICTED",
                                "management.endpoints.web.exposure.include=*"),
                api -> {
                    RefreshEndpoint endpoint = api.context().getBean(RefreshEndpoint.class);
                    HealthIndicator health = api.context().getBean(HealthIndicator.class);
                    database.run(
                            "drop table extra; create table extra (id int primary key, hush int); create table later (id int primary key)");

                    assertThat(endpoint.refresh().getBody().failure()).contains("extra.secret");
                    assertThat(health.health().getDetails().get("refresh").toString())
                            .contains("extra.secret");
                    assertThat(api.context().getBean(EntityStore.class).domain().findType("later"))
                            .isEmpty();
                    api.send(404, "GET", "/later", "");

                    database.run("alter table extra add column secret int");
                    assertThat(endpoint.refresh().getBody().changed()).isTrue();
                    assertThat(health.health().getDetails()).doesNotContainKey("refresh");
                    api.get("/later");
                });
    }

    @Test
    void aNewTableAppearsByItself() {
        Assumptions.assumeTrue(database.kind() == TestDatabase.POSTGRESQL);
        Served.run(application("50ms"), api -> {
            database.run("create table later (id int primary key)");
            Awaitility.await().untilAsserted(() -> api.get("/later"));
        });
    }
}
