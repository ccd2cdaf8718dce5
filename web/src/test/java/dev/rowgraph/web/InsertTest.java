package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;

class InsertTest extends MusicTest {
    @Test
    void storesAGraphAndAnswersWithIt() {
        Reply created = api.post("artist", """
                {'name': 'Nova', 'albums': [{'title': 'Debut', 'tracks': [
                    {'name': 'One', 'seconds': 10, 'genre': {'@ref': 'g'}},
                    {'name': 'Two', 'genre': {'@id': 'g', 'code': 'folk', 'name': 'Folk'}, 'playlists': [{'id': 2}]}]}]}""")
                .expect(201)
                .has("/albums/items/0/stars", "3")
                .has("/albums/items/0/tracks/items/0/doubleSeconds", "20")
                .has("/albums/items/0/tracks/items/0/genre", "{'code': 'folk', 'name': 'Folk'}")
                .has(
                        "/albums/items/0/tracks/items/1/playlists",
                        "{'items': [{'id': 2, 'name': 'Empty', 'version': 0}]}");
        String id = created.at("/id");
        assertThat(created.at("/albums/items/0/artistId")).isEqualTo(id);
        assertThat(created.header("Location")).isEqualTo(api.url() + "/artist/" + id);
        assertThat(created.header("ETag")).isEqualTo(api.get("artist/" + id).header("ETag"));
        assertThat(music.column("select t.name from track t join album a on a.id = t.album_id"
                        + " where genre_code = 'folk' and artist_id = " + id))
                .containsOnly("One", "Two");
        assertThat(api.get("playlist/2/tracks").pluck("name")).containsExactly("Two");
    }

    @Test
    void anArrayIsAnsweredWithItems() {
        Reply created = api.post("genre", "[{'code': 'z'}, {'code': 'a', 'name': 'A'}]")
                .expect(201)
                .is("{'items': [{'code': 'z', 'name': null}, {'code': 'a', 'name': 'A'}]}");
        assertThat(created.header("Location")).isNull();
        api.post("genre", "[]").is("{'items': []}");
        api.post("play", "{'listener': 'cy'}").expect(201).is("{'listener': 'cy', 'times': null}");
    }

    @Test
    void referencesCanCloseACycle() {
        Reply created = api.post("employee", "{'@id': 'a', 'name': 'A', 'boss': {'name': 'B', 'boss': {'@ref': 'a'}}}");
        assertThat(api.get("employee/" + created.at("/id") + "?boss.depth=2").at("/boss/boss/name"))
                .isEqualTo("A");
        api.post("employee", "{'name': 'A', 'boss': {'@ref': 'b'}}").invalid("/boss/@ref");
        api.post("track", "{'@id': 't', 'name': 'A', 'genre': {'@ref': 't'}}").invalid("/genre/@ref");
        api.post("genre", "[{'@id': 'g', 'code': 'a'}, {'@id': 'g', 'code': 'b'}]")
                .invalid("/1/@id");
    }

    @Test
    void aNestedKeyIsLinkedUnlessItIsMarkedNew() {
        changesNothing(() -> {
            api.post("track", "{'name': 'A', 'genre': {'code': 'pop'}}").problem(409, "missing-reference", "/genre");
            api.post("track", "{'name': 'A', 'genreCode': 'pop'}").problem(409, "missing-reference", "genre");
            api.post("track", "{'name': 'A', 'album': {'id': 77, 'title': 'T'}}")
                    .problem(409, "missing-reference");
            api.post("track", "{'name': 'A', 'genre': {'code': 'amb', 'name': 'Other'}}")
                    .problem(409, "conflict");
            api.post("track", "{'name': 'A', 'genre': {'code': 'amb', '@new': true}}")
                    .problem(409, "duplicate");
        });
        api.post("track", "{'name': 'A', 'genre': {'code': 'amb'}}").has("/genre/name", "'Ambient'");
        api.post("track", "{'name': 'A', 'genre': {'code': 'pop', '@new': true}}")
                .has("/genreCode", "'pop'");
    }

    @Test
    void readParametersShapeTheAnswerAndPreferLeavesItOut() {
        assertThat(api.post("album?fields=title&artist.fields=name", "{'id': 9, 'title': 'T', 'artistId': 2}")
                        .text())
                .isEqualTo(
                        api.get("album/9?fields=title&artist.fields=name").ok().text());
        api.post("genre?fields=", "[{'code': 'z'}, {'code': 'a'}]").is("{'items': [{'code': 'z'}, {'code': 'a'}]}");
        Reply minimal = api.with("Prefer", "return=minimal")
                .post("genre", "{'code': 'pop'}")
                .expect(201);
        assertThat(minimal.text()).isEmpty();
        assertThat(minimal.header("Location")).endsWith("/genre/pop");
        changesNothing(() -> api.post("genre?fields=nope", "{'code': 'ska'}").problem(400, "bad-request"));
    }

    @Test
    void allMistakesOfABodyComeAtOnce() {
        changesNothing(() -> api.post("artist", """
                {'name': '%s', 'contry': 'NO', 'albums': [{'stars': 'many', 'tracks': [{'name': 'A', 'price': 0.999}, 7]},
                    {'title': null, 'tracks': 'none'}]}""".formatted("x".repeat(41)))
                .invalid(
                        "/name",
                        "/contry",
                        "/albums/0/title",
                        "/albums/0/stars",
                        "/albums/0/tracks/0/price",
                        "/albums/0/tracks/1",
                        "/albums/1/title",
                        "/albums/1/tracks")
                .problem(422, "invalid", "is required", "40", "'country'"));
    }

    @Test
    void whatTheDatabaseRefusesUndoesAllAndIsToldWithoutSql() {
        changesNothing(() -> {
            Reply check = api.post("artist", "{'name': 'N', 'albums': [{'title': 'T', 'stars': 6}]}")
                    .problem(422, "invalid");
            Reply taken =
                    api.post("artist", "[{'name': 'N'}, {'name': 'Aurora'}]").problem(409, "duplicate", "[\"name\"]");
            assertThat(check.text() + taken.text()).doesNotContainIgnoringCase("insert into", "exception", "violat");
            api.post("genre", "{'code': 'amb', 'name': 'Ambient'}").problem(409, "duplicate", "[\"code\"]");
        });
    }

    @Test
    void computedAttributesAreIgnoredButAnAlwaysGeneratedKeyIsRefused() {
        api.post("track", "{'name': 'A', 'seconds': 1, 'doubleSeconds': 7}").has("/doubleSeconds", "2");
        api.post("receipt", "{'id': 5, 'note': 'x'}").invalid("/id");
        Reply receipt = api.post("receipt", "{'note': 'x'}").expect(201);
        api.put("receipt/" + receipt.at("/id"), receipt.text().replace("x", "y"))
                .has("/note", "'y'");
    }

    @Test
    void aBodyMayNotContradictItself() {
        changesNothing(() -> {
            api.post("album", "{'title': 'T', 'artistId': 2, 'artist': {'id': 1}}")
                    .invalid("/artistId");
            api.post("album", "{'title': 'T', 'artistId': 2, 'artist': {'name': 'New'}}")
                    .invalid("/artistId");
            api.post("track", "{'name': 'T', 'albumId': 2, 'album': null}").invalid("/albumId");
            api.post("artist", "{'name': 'N', 'albums': [{'title': 'T', 'artistId': 2}]}")
                    .problem(422, "invalid", "/albums/0");
            api.post("artist", "{'name': 'N', 'albums': [{'title': 'T', 'artist': {'id': 2}}]}")
                    .problem(422, "invalid", "/albums/0");
            api.post("artist", "{'name': 'N', 'albums': [{'id': 1, '@unlink': true}]}")
                    .invalid("/albums/0/@unlink");
            api.post("artist/1/albums", "{'title': 'T', 'artistId': 2}").invalid("/artistId");
        });
    }

    @Test
    void anAnswerThatCannotBeMadeUndoesTheWrite() {
        EntityType genre = EntityType.of("genre");
        TextColumn name = genre.text("name");
        EntityDefinition faulty = genre.define()
                .derived(
                        genre.attribute("initial", String.class),
                        List.of(name),
                        row -> row.get(name).substring(0, 1))
                .build();
        DataSource dataSource = music.database().dataSource();
        Api deriving = Api.over(JdbcEntityStore.builder(dataSource)
                        .domain(Domain.builder().definitions(List.of(faulty)).discover(dataSource))
                        .build())
                .serve();
        deriving.post("genre", "{'code': 'pop', 'name': 'Pop', 'initial': 'ignored'}")
                .has("/initial", "'P'");
        changesNothing(
                () -> deriving.post("genre", "{'code': 'ska', 'name': ''}").problem(500, "internal-error"));
    }

    @Test
    void onConflictUpsertsTheRoots() {
        Reply stored = api.post("artist?onConflict=name", "[{'name': 'Basalt', 'country': 'FO'}, {'name': 'Nova'}]");
        stored.has("/items/0/id", "2").has("/items/0/country", "'FO'");
        assertThat(api.get("artist?sort=-id&limit=1").pluck("name")).containsExactly("Nova");
        api.post("genre?onConflict=code", "{'code': 'amb'}").has("/name", "'Ambient'");
        api.post("artist?onConflict=country", "{'name': 'X'}").problem(400, "bad-request", "name");
    }

    @Test
    void aRelationsRouteInsertsIntoIt() {
        Reply album = api.post("artist/3/albums", "{'title': 'Ash', 'tracks': [{'name': 'A'}]}")
                .expect(201)
                .has("/artistId", "3");
        assertThat(album.header("Location")).endsWith("/album/" + album.at("/id"));
        api.post("playlist/2/tracks", "[{'id': 3}, {'name': 'Fresh'}]").expect(201);
        assertThat(api.get("playlist/2/tracks").pluck("name")).containsExactly("Dusk", "Fresh");
        changesNothing(() -> {
            api.post("artist/99/albums", "{'title': 'T'}").problem(404, "not-found");
            api.post("artist/3/albums", "{}").invalid("/title");
            api.post("playlist/2/tracks", "{'id': 99}").problem(409, "missing-reference");
        });
    }
}
