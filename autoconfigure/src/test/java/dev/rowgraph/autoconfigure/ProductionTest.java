package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.HotStandby;
import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.io.ClassPathResource;
import org.springframework.jdbc.core.JdbcTemplate;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Two instances on one PostgreSQL, each with a pool of two. One of them reads from a hot standby. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
class ProductionTest {

    private static HotStandby servers;
    private static Instance direct;
    private static Instance replicated;

    @Configuration(proxyBeanMethods = false)
    static class WithReplica {
        @Bean(defaultCandidate = false)
        @RowgraphReplica
        @ConfigurationProperties("app.replica")
        HikariDataSource replica() {
            return new HikariDataSource();
        }
    }

    @BeforeAll
    static void start(@TempDir Path folder) throws IOException {
        servers = new HotStandby(
                folder, new ClassPathResource("shop/V1__shop.sql").getContentAsString(StandardCharsets.UTF_8) + """
                create view endless as select generate_series(1, 100000000) as n;
                create view slow as select 1 as n from pg_sleep(20);
                """);
        String[] properties = {
            "spring.datasource.url=" + servers.primaryUrl(),
            "spring.datasource.hikari.maximum-pool-size=2",
            "app.replica.jdbc-url=" + servers.standbyUrl(),
            "management.endpoints.web.exposure.include=rowgraph",
            "rowgraph.rest.expose=*",
            "rowgraph.rest.writable=*",
            "rowgraph.rest.timeout=2s"
        };
        direct = new Instance(List.of(), properties);
        replicated = new Instance(List.of(WithReplica.class), properties);
    }

    @AfterAll
    static void stop() throws IOException {
        direct.close();
        replicated.close();
        servers.close();
    }

    private static JsonNode json(HttpResponse<String> response) {
        assertThat(response.statusCode()).as(response.body()).isLessThan(300);
        return JsonMapper.shared().readTree(response.body());
    }

    private static String insert(Instance instance, String name) {
        return "/entities/artist/"
                + json(instance.send(
                                "POST",
                                "/entities/artist",
                                "{'name': '" + name + "', 'albums': [{'title': 'a'}, {'title': 'b'}]}"))
                        .get("id");
    }

    private static void awaitReplay(String path) {
        await().until(() -> replicated.get(path).statusCode() == 200);
    }

    private static HikariDataSource pool() {
        return direct.context.getBean(HikariDataSource.class);
    }

    @Test
    void cursorsAndTagsWorkAcrossInstances() {
        String first = insert(direct, "cursor 1");
        awaitReplay(insert(direct, "cursor 2"));
        String page = "/entities/artist?filter=name=like=cursor*&sort=name&limit=1";
        String tag = direct.get(first).headers().firstValue("ETag").orElseThrow();

        assertThat(replicated
                        .get(page + "&after="
                                + json(direct.get(page)).get("next").asString())
                        .body())
                .contains("cursor 2");
        assertThat(replicated.send("GET", first, "", "If-None-Match", tag).statusCode())
                .isEqualTo(304);
        assertThat(replicated
                        .send("PATCH", first, "{'name': 'cursor 0'}", "If-Match", tag)
                        .statusCode())
                .isEqualTo(200);
    }

    @Test
    void aLaggingReplicaServesReadsAndNeverAWriteOrItsResponse() {
        String old = insert(direct, "before");
        awaitReplay(old);
        servers.pauseReplay();
        await().until(servers::replayIsPaused);
        String fresh = insert(replicated, "fresh");
        try {
            assertThat(replicated.get(fresh).statusCode()).isEqualTo(404);
            assertThat(json(replicated.send("PATCH", fresh + "?include=albums", "{'name': 'fresher'}"))
                            .at("/albums/items"))
                    .hasSize(2);

            json(direct.send("PATCH", old, "{'name': 'after'}"));
            HttpResponse<String> stale = replicated.get(old + "?include=albums");
            assertThat(stale.body()).contains("before");
            assertThat(replicated
                            .send(
                                    "PATCH",
                                    old,
                                    "{'name': 'lost'}",
                                    "If-Match",
                                    stale.headers().firstValue("ETag").orElseThrow())
                            .statusCode())
                    .isEqualTo(412);

            JdbcEntityStore store = replicated.context.getBean(JdbcEntityStore.class);
            Select fresher = Select.from(Shop.ARTIST).where(Shop.NAME.equalTo("fresher"));
            assertThat(store.exists(fresher)).isFalse();
            assertThat(store.transaction(() -> store.exists(fresher))).isTrue();
        } finally {
            servers.resumeReplay();
        }
        awaitReplay(fresh);
    }

    @Test
    void sixteenWritersFinishOnAPoolOfTwo() throws InterruptedException {
        ExecutorService writers = Executors.newFixedThreadPool(16);
        List<Future<Integer>> statuses = writers.invokeAll(IntStream.range(0, 48)
                .<Callable<Integer>>mapToObj(i -> () -> direct.send(
                                "PATCH",
                                insert(direct, "writer " + i) + "?include=albums",
                                "{'albums': [{'title': 'c'}]}")
                        .statusCode())
                .toList());
        writers.shutdown();

        assertThat(statuses).extracting(Future::get).containsOnly(200);
        assertThat(json(direct.get("/entities/album?count=true&filter=artist.name=like=writer*"))
                        .get("total")
                        .asInt())
                .isEqualTo(144);
    }

    /** Last, because it breaks the connections of the other instances too. */
    @Test
    @Order(Integer.MAX_VALUE)
    void anOutageIsA503AndEndsByItself() throws IOException {
        String kept = insert(direct, "kept");
        try (Instance impatient = new Instance(
                List.of(),
                "spring.datasource.url=" + servers.primaryUrl(),
                "spring.datasource.hikari.connection-timeout=250",
                "rowgraph.rest.expose=*",
                "rowgraph.rest.writable=*")) {
            servers.stopPrimary();
            for (HttpResponse<String> refused : List.of(
                    impatient.get(kept),
                    impatient.send("POST", "/entities/artist", "{'name': 'refused'}"),
                    impatient.get(kept + "?include=albums"),
                    impatient.get("/entities/artist?format=csv"))) {
                assertThat(refused.statusCode()).as(refused.body()).isEqualTo(503);
                assertThat(refused.headers().firstValue("Retry-After")).isPresent();
                assertThat(refused.body()).contains("\"unavailable\"").doesNotContain("localhost", "PSQL");
            }
            servers.startPrimary();
            await().atMost(Duration.ofMinutes(1))
                    .until(() -> impatient.get(kept).statusCode() == 200);
            assertThat(impatient.get("/entities/artist?filter=name==refused").body())
                    .doesNotContain("refused");
        }
    }

    @Test
    void aClientThatHangsUpLeaksNoConnection() throws IOException {
        try (Socket socket = new Socket(InetAddress.getLoopbackAddress(), direct.port())) {
            socket.getOutputStream()
                    .write("GET /entities/endless?format=csv HTTP/1.1\r\nHost: test\r\n\r\n"
                            .getBytes(StandardCharsets.US_ASCII));
            assertThat(new String(socket.getInputStream().readNBytes(20_000), StandardCharsets.US_ASCII))
                    .startsWith("HTTP/1.1 200");
            assertThat(pool().getHikariPoolMXBean().getActiveConnections()).isOne();
        }
        await().until(() -> pool().getHikariPoolMXBean().getActiveConnections() == 0);
    }

    @Test
    void aStatementThatTimesOutIsA503() {
        HttpResponse<String> response = direct.get("/entities/slow");

        assertThat(response.statusCode()).isEqualTo(503);
        assertThat(response.body()).contains("rowgraph.rest.timeout");
        assertThat(pool().getHikariPoolMXBean().getActiveConnections()).isZero();
    }

    @Test
    void theEndpointShowsTheDomainAndMissingIndexes() {
        JsonNode report = json(direct.get("/actuator/rowgraph"));
        assertThat(report.at("/types/0/attributes/2/column").asString()).isEqualTo("artist_id");
        assertThat(report.get("unindexedForeignKeys").findValuesAsString("relation"))
                .containsExactly("album.artist");

        new JdbcTemplate(pool())
                .execute(report.at("/unindexedForeignKeys/0/fix").asString());

        assertThat(json(direct.get("/actuator/rowgraph")).get("unindexedForeignKeys"))
                .isEmpty();
        assertThat(direct.send("POST", "/actuator/rowgraph", "{}").statusCode()).isEqualTo(405);
    }
}
