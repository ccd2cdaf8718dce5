package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ConcurrencyTest extends MusicTest {
    private String tag(String path) {
        return api.get(path).ok().header("ETag");
    }

    @Test
    void aTagCoversTheVisibleEagerColumnsWhateverIsShown() {
        String tag = tag("artist/1");
        assertThat(List.of(
                        tag("artist/1?fields=bio"),
                        tag("artist/1?include=albums"),
                        tag("album/1/artist"),
                        api.patch("artist/1", "{'bio': 'Lazy'}").header("ETag")))
                .containsOnly(tag);
        assertThat(api.patch("artist/1", "{'country': null}").header("ETag"))
                .isNotEqualTo(tag)
                .isEqualTo(tag("artist/1"));
        assertThat(tag("artist/1"))
                .isNotEqualTo(api.patch("artist/1", "{'country': ''}").header("ETag"));
    }

    @Test
    void ifNoneMatchSparesAReadWithoutIncludes() {
        Api cached = api.with("If-None-Match", "\"other\", W/" + tag("artist/1"));
        assertThat(cached.get("artist/1").expect(304).header("ETag")).isEqualTo(tag("artist/1"));
        cached.get("artist/1?include=albums").expect(200);
        cached.get("artist/1?fields=bio").expect(200);
        cached.get("artist/2").expect(200);
    }

    @Test
    void anAnswerThatTheTagDoesNotCoverIsKeptOutOfCaches() {
        for (String path : List.of("artist/1?include=albums", "artist/1?fields=bio", "album/1/artist?albums.limit=1")) {
            Reply reply = api.with("If-None-Match", tag("artist/1")).get(path).expect(200);
            assertThat(reply.header("Cache-Control")).as(path).isEqualTo("no-store");
        }
        assertThat(api.get("artist/1?fields=name").header("Cache-Control")).isNull();
    }

    @Test
    void ifMatchGuardsEveryWriteOfARow() {
        Api stale = api.with("If-Match", tag("artist/3"));
        stale.patch("artist/3", "{'country': 'SE'}").expect(200);
        changesNothing(() -> Stream.of(
                        stale.patch("artist/3", "{'country': 'DK'}"),
                        stale.put("artist/3", "{'name': 'N'}"),
                        stale.delete("artist/3"),
                        stale.put("genre/pop", "{}"),
                        stale.delete("artist?filter=id==3"))
                .forEach(reply -> reply.problem(412, "precondition-failed")));
        api.with("If-Match", "*").patch("artist/3", "{}").ok();
        api.with("If-Match", tag("artist/3")).delete("artist/3").expect(204);
    }

    @Test
    void ofSeveralWritersWithOneTagExactlyOneWins() {
        Api holder = api.with("If-Match", tag("genre/amb"));
        assertThat(race(n -> holder.patch("genre/amb", "{'name': 'n" + n + "'}")))
                .containsOnlyOnce(200)
                .containsOnly(200, 412);
    }

    @Test
    void ifNoneMatchStarCreatesOnlyOnce() {
        Api creator = api.with("If-None-Match", "*");
        assertThat(race(n -> creator.put("genre/pop", "{'name': 'n" + n + "'}")))
                .containsOnlyOnce(201)
                .containsOnly(201, 412);
    }

    @Test
    void withoutAConditionEveryWriterSucceeds() {
        assertThat(race(n -> api.patch("genre/amb", "{'name': 'n" + n + "'}"))).containsOnly(200);
        assertThat(race(n -> api.put("genre/pop", "{'name': 'n" + n + "'}")))
                .containsOnlyOnce(201)
                .containsOnly(200, 201);
        assertThat(race(n -> api.post("artist?onConflict=name", "{'name': 'N', 'country': 'c" + n + "'}")))
                .containsOnly(201);
        assertThat(api.get("artist?filter=name==N").pluck("id")).hasSize(1);
    }

    @Test
    void anOriginalMustStillHold() {
        assertThat(race(n -> api.patch("genre/amb", "{'name': 'n" + n + "', '@original': {'name': 'Ambient'}}")))
                .containsOnlyOnce(200)
                .containsOnly(200, 409);
        changesNothing(() -> api.patch(
                        "artist/1", "{'country': 'SE', 'albums': [{'id': 1, 'stars': 1, '@original': {'stars': 4}}]}")
                .problem(409, "conflict", "\"current\":{\"id\":1,\"title\":\"First Light\""));
        api.patch("artist/3", "{'country': 'SE', '@original': {'country': null}}")
                .ok();
    }

    @Test
    void aVersionIsComparedAndRaised() {
        api.patch("playlist/1", "{'name': 'A', 'version': 0}").has("/version", "1");
        changesNothing(
                () -> api.put("playlist/1", "{'name': 'B', 'version': 0}").problem(409, "conflict"));
        api.put("playlist/1", "{'name': 'C'}").has("/version", "2");
        api.patch("playlist?filter=id==1", "{'name': 'D'}").ok();
        api.get("playlist/1").has("/version", "3");
    }

    private static List<Integer> race(IntFunction<Reply> request) {
        ExecutorService threads = Executors.newFixedThreadPool(6);
        try {
            return IntStream.range(0, 6)
                    .mapToObj(n ->
                            CompletableFuture.supplyAsync(() -> request.apply(n).status(), threads))
                    .toList()
                    .stream()
                    .map(CompletableFuture::join)
                    .toList();
        } finally {
            threads.shutdown();
        }
    }
}
