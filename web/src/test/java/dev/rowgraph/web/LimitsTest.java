package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.net.http.HttpRequest.BodyPublishers;
import java.time.Duration;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LimitsTest extends MusicTest {
    private void refusedWithoutSql(Limit limit, long value, Function<Api, Reply> within, Function<Api, Reply> beyond) {
        Api limited = setUp().limit(limit, value).serve();
        within.apply(limited).ok();
        Recording sent = music.database()
                .record(() -> beyond.apply(limited)
                        .problem(
                                limit == Limit.MAX_BODY_SIZE ? 413 : 400,
                                "limit-exceeded",
                                limit.property(),
                                "limit of " + value));
        assertThat(sent.statements()).isEmpty();
    }

    private void refusedWithoutSql(Limit limit, long value, String within, String... beyond) {
        for (String path : beyond) {
            refusedWithoutSql(limit, value, each -> each.get(within), each -> each.get(path));
        }
    }

    @Test
    void theDefaultLimitPagesEveryCollection() {
        setUp().limit(Limit.DEFAULT_LIMIT, 2)
                .serve()
                .get("artist?include=albums")
                .has("/limit", "2")
                .has("/items/0/albums/limit", "2")
                .has("/items/0/albums/hasMore", "true");
    }

    @Test
    void parametersPastALimitAreRefusedBeforeAnyStatement() {
        refusedWithoutSql(
                Limit.MAX_LIMIT,
                30,
                "artist?limit=30",
                "artist?limit=31",
                "artist/1?albums.limit=31",
                "artist?limit=" + "9".repeat(30));
        refusedWithoutSql(
                Limit.MAX_DEPTH,
                2,
                "track?include=album.artist&sort=album.artist.name&filter=album.artist.id==1",
                "track?include=album.artist.albums",
                "employee?sort=boss.boss.boss.name",
                "employee?boss.depth=3",
                "track?filter=album.artist.albums.id==1",
                "track?filter=album.artist=any='albums.id==1'");
        refusedWithoutSql(Limit.MAX_INCLUDES, 2, "track?include=album,genre", "track?include=album.artist,genre");
        refusedWithoutSql(Limit.MAX_FILTER_LENGTH, 5, "track?filter=id==1", "track?filter=id==12", "track?q=longer");
        refusedWithoutSql(
                Limit.MAX_FILTER_NESTING,
                2,
                "track?filter=((name=='((('))",
                "track?filter=(((id==1)))",
                "track?filter=(album=any='(id==1)')");
        refusedWithoutSql(
                Limit.MAX_FILTER_RELATIONS, 1, "track?filter=album.id==1", "track?filter=album.id==1,album.id==2");
        refusedWithoutSql(Limit.MAX_SEARCH_WORDS, 2, "track?q=a b", "track?q=a b c");
    }

    @Test
    void bodiesPastALimitAreRefusedBeforeAnyStatement() {
        Function<Api, Reply> small = each -> each.patch("track/1", "{'genre': {'code': 'amb'}}");
        String large = "{\"name\": \"" + "x".repeat(30) + "\"}";
        refusedWithoutSql(Limit.MAX_BODY_SIZE, 30, small, each -> each.post("artist", large));
        refusedWithoutSql(
                Limit.MAX_BODY_SIZE,
                30,
                small,
                each -> each.with("Content-Type", "application/json")
                        .send("POST", "artist", BodyPublishers.fromPublisher(BodyPublishers.ofString(large))));
        refusedWithoutSql(Limit.MAX_BODY_NESTING, 2, small, each -> each.post("specimen", "{'id': 1, 'doc': [[]]}"));
        refusedWithoutSql(
                Limit.MAX_ROWS, 2, small, each -> each.post("genre", "[{'code': 'a'}, {'code': 'b'}, {'code': 'c'}]"));
    }

    @Test
    void maxRowsCountsASharedRowEachTime() {
        Api limited = setUp().limit(Limit.MAX_ROWS, 8).serve();
        limited.get("album?include=artist").ok();
        limited.get("track?limit=5&include=album").problem(400, "limit-exceeded", "rowgraph.rest.max-rows");
        changesNothing(() -> limited.patch("artist/1?include=albums.tracks.genre", "{'name': 'N'}")
                .problem(400, "limit-exceeded"));
    }

    @Test
    void maxRowsAlsoBoundsWhatAWriteMustLoad() {
        Api limited = setUp().limit(Limit.MAX_ROWS, 3).serve();
        changesNothing(() -> {
            limited.delete("artist/1?cascade=albums.tracks.playlists").problem(400, "limit-exceeded", "max-rows");
            limited.delete("track?filter=id=gt=0&cascade=playlists").problem(400, "limit-exceeded", "max-rows");
        });
        limited.patch("track?filter=id=gt=0", "{'price': 1}").is("{'count': 6}");
        limited.delete("album/2?cascade=tracks").expect(204);
    }

    @Test
    void whatIsJustWithinTheDefaultLimitsWorks() {
        String terms = IntStream.range(0, 3000).mapToObj(n -> "id==" + n).collect(Collectors.joining(","));
        assertThat(api.post("track/query", "{'filter': '" + terms + "'}").pluck("id"))
                .hasSize(6);
        assertThat(api.post("track/query", "{'filter': 'id=in=(" + "1,".repeat(49_000) + "2)'}")
                        .pluck("id"))
                .hasSize(2);
        assertThat(api.get("track?filter=" + "(id==9,(id==1;".repeat(10) + "id==1" + "))".repeat(10))
                        .pluck("id"))
                .containsExactly("1");
        assertThat(api.get("employee?filter=" + "boss.employeesByBoss.".repeat(5) + "id==2")
                        .pluck("id"))
                .containsExactly("2");
        api.post("employee", "{'name': 'N', 'boss': ".repeat(199) + "{'id': 1}" + "}".repeat(199))
                .expect(201);
    }

    @Test
    void aStatementThatRunsTooLongIsA503() {
        String rows = IntStream.range(0, 200).mapToObj(n -> "(" + n + ")").collect(Collectors.joining(","));
        try (Database slow = kind.create()
                .run(
                        "create table n (i int); insert into n values " + rows
                                + "; create view endless as select max(a.i + b.i + c.i + d.i) as most from n a, n b, n c, n d")) {
            Api impatient = Api.over(JdbcEntityStore.of(slow.dataSource()))
                    .timeout(Duration.ofSeconds(1))
                    .serve();
            Reply refused = impatient.get("endless").problem(503, "unavailable", "rowgraph.rest.timeout");
            assertThat(refused.header("Retry-After")).isNotNull();
            impatient.get("n").ok();
        }
    }

    @Test
    void aDatabaseThatIsDownIsA503() {
        Database gone = kind.create().run("create table note (id int primary key)");
        Api orphan = Api.over(JdbcEntityStore.of(gone.dataSource())).serve();
        gone.close();
        assertThat(orphan.get("note").problem(503, "unavailable").header("Retry-After"))
                .isNotNull();
        orphan.post("note", "{'id': 1}").problem(503, "unavailable");
    }
}
