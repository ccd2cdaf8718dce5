package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.internal.capacity.Allowance;
import dev.rowgraph.web.internal.capacity.Capacity;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import dev.rowgraph.web.testing.TestServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** What requests share: memory, temporary files, and the connections for long work. */
class CapacityTest extends MusicTest {
    private static final int MB = 1 << 20;
    private static final Duration LONG = Duration.ofMinutes(1);

    private Capacity capacity;

    private Api serve(long memory, long disk, Duration wait, Duration duration) {
        capacity = new Capacity(new Capacity.Settings(memory, disk, 1, wait, duration));
        return Api.over(JdbcEntityStore.of(music.database().dataSource()))
                .capacity(capacity)
                .serve();
    }

    /** Rows of 100,000 characters each. */
    private void scans(int count) {
        music.database()
                .run("create table scan (id int primary key, artist_id int references artist, body {text}, seen int)");
        for (int id = 1; id <= count; id++) {
            music.database().jdbc().update("insert into scan values (?, 1, repeat('x', 100000), 0)", id);
        }
    }

    private static void await(BooleanSupplier condition) {
        for (long end = System.nanoTime() + LONG.toNanos();
                !condition.getAsBoolean();
                LockSupport.parkNanos(1_000_000)) {
            assertThat(System.nanoTime() - end).isNegative();
        }
    }

    @AfterEach
    void everythingIsGivenBack() {
        try {
            await(capacity::isIdle);
        } finally {
            music.database().run("drop table if exists scan");
        }
    }

    @Test
    void whatStreamsNeedsNoMemoryAndAGraphThatIsTooLargeIsRefused() {
        scans(60);
        Api small = serve(4 * MB, 100 * MB, LONG, LONG);

        assertThat(small.get("scan?limit=60").pluck("body")).hasSize(60).allMatch(body -> body.length() == 100_000);
        assertThat(small.get("scan?format=csv").ok().text().lines()).hasSize(61);
        small.get("artist/1?scans.limit=60").problem(400, "limit-exceeded", Capacity.MEMORY);
        small.get("scan?limit=60&include=artist").problem(400, "limit-exceeded", Capacity.MEMORY);
        assertThat(small.get("artist/1?scans.limit=15").pluck("/scans", "id")).hasSize(15);
        assertThat(RemoteEntityStore.of(small.url().toString())
                        .select(Select.from(EntityType.of("scan"))
                                .include(EntityType.of("scan").toOne("artist"))))
                .hasSize(60);
    }

    @Test
    void aBatchOrAnImportHoldsTheRowsOfOneStepAtATime() {
        scans(60);
        Api small = serve(4 * MB, 100 * MB, LONG, LONG);
        String[] patches = IntStream.rangeClosed(1, 60)
                .mapToObj(id -> "{'method': 'PATCH', 'path': '/scan/" + id + "', 'body': {'seen': 1}}")
                .toArray(String[]::new);
        String lines = IntStream.rangeClosed(1, 60).mapToObj(id -> id + ",2\n").collect(Collectors.joining());

        assertThat(small.batch(patches).ok().json().get("results")).hasSize(60);
        small.send("POST", "scan?onConflict=id", "text/csv", ("id,seen\n" + lines).getBytes(StandardCharsets.UTF_8))
                .expect(201);

        serve(4 * MB, 4 * MB, LONG, LONG).batch(patches).problem(400, "limit-exceeded", Capacity.DISK);
        assertThat(music.database().jdbc().queryForList("select distinct seen from scan", Integer.class))
                .containsExactly(2);
    }

    @Test
    void whileOthersHoldEverythingLargeRequestsAreRefusedAndSmallOnesServed() {
        scans(20);
        Api busy = serve(8 * MB, 100 * MB, Duration.ofMillis(20), LONG);
        String artists = IntStream.range(0, 2000)
                .mapToObj(n -> "{'name': 'N" + n + "'}")
                .collect(Collectors.joining(",", "[", "]"));
        try (Allowance other = new Allowance(capacity)) {
            other.expect(100 * MB);

            changesNothing(() -> assertThat(busy.post("artist", artists)
                            .problem(503, "unavailable", Capacity.MEMORY)
                            .header("Retry-After"))
                    .isNotNull());
            busy.get("artist/1?include=scans").problem(503, "unavailable", Capacity.MEMORY);
            busy.get("artist?format=csv").problem(503, "unavailable", Capacity.LONG_REQUESTS);
            busy.get("artist?include=albums.tracks").ok();
            busy.post("artist", "{'name': 'N'}").expect(201);
        }
        busy.post("artist", artists).expect(201);
        busy.get("artist/1?include=scans").ok();
    }

    @Test
    void aReadThatFindsNoRoomIsRepeatedOnceThereIsSome() {
        scans(20);
        Api patient = serve(8 * MB, 100 * MB, LONG, LONG);
        CompletableFuture<Reply> reply;
        try (Allowance other = new Allowance(capacity)) {
            other.expect(100 * MB);
            reply = CompletableFuture.supplyAsync(() -> patient.get("artist/1?include=scans"));
            await(() -> Thread.getAllStackTraces().values().stream()
                    .flatMap(Stream::of)
                    .anyMatch(frame -> frame.getClassName().equals(Capacity.class.getName())
                            && frame.getMethodName().equals("resize")));
        }
        assertThat(reply.join().pluck("/scans", "id")).hasSize(20);
    }

    private static Socket stalledDownload() throws IOException {
        Socket client = new Socket();
        client.setReceiveBufferSize(4096);
        client.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), TestServer.port()));
        client.getOutputStream()
                .write("GET /entities/scan?format=csv HTTP/1.0\r\n\r\n".getBytes(StandardCharsets.UTF_8));
        assertThat(new String(client.getInputStream().readNBytes(12), StandardCharsets.UTF_8))
                .endsWith("200");
        return client;
    }

    @Test
    void aStalledDownloadGivesItsPlaceUpAndLosesNothing() throws IOException {
        scans(150);
        Api one = serve(8 * MB, 100 * MB, LONG, LONG);
        try (Socket stalled = stalledDownload()) {
            String whole = one.get("scan?format=csv").ok().text();

            assertThat(new String(stalled.getInputStream().readAllBytes(), StandardCharsets.UTF_8).endsWith(whole))
                    .isTrue();
        }
    }

    @Test
    void withoutRoomOnDiskADownloadEndsWithItsClientOrItsDeadline() throws IOException {
        scans(150);
        Api one = serve(8 * MB, 1, LONG, Duration.ZERO);
        stalledDownload().close();
        assertThat(one.get("scan?format=csv").ok().text().lines()).hasSize(151);

        serve(8 * MB, 1, LONG, Duration.ofNanos(1))
                .get("scan?format=csv")
                .problem(503, "unavailable", Capacity.DURATION);
    }

    @Test
    void numbersThatTheDatabaseWritesOutCountInFull() {
        Api small = serve(8 * MB, MB, LONG, LONG);
        String body = "{'id': 77, 'doc': [" + "1e131071,".repeat(100) + "'1e131071']}";
        if (kind == TestDatabase.POSTGRESQL) {
            changesNothing(() -> small.post("specimen", body).problem(400, "limit-exceeded", Capacity.MEMORY));
        }
        small.post("specimen", "{'id': 78, 'doc': [1e300, '" + "1e131071 ".repeat(100) + "']}")
                .expect(201);
    }

    @Test
    void aLongTextIsStoredAsItWasSent() {
        scans(0);
        Api roomy = serve(64 * MB, 100 * MB, LONG, LONG);
        String text = "a€\uD83C\uDFB5".repeat(30_000);

        String tag = roomy.post("scan", "{'id': 1, 'body': '" + text + "', 'seen': 3}")
                .expect(201)
                .header("ETag");
        roomy.post("scan", "{'id': 2, 'body': '" + text + "\\n'}").expect(201);
        roomy.post("scan", "{'id': 3, 'body': '" + text + "\n'}").problem(400, "bad-request");

        assertThat(roomy.get("scan").pluck("body").equals(List.of(text, text + "\n")))
                .isTrue();
        assertThat(roomy.get("scan/1").has("/seen", "3").header("ETag")).isEqualTo(tag);
    }
}
