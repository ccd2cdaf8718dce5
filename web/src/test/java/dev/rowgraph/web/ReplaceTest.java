package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityType;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Replacing collections, and finding nested rows by a unique key. */
class ReplaceTest extends MusicTest {
    @Test
    void aCollectionBecomesTheListThatWasSent() {
        api.patch(
                        "album/1",
                        "{'tracks': {'@replace': 'unlink', 'items': [{'id': 2, 'name': 'Midday'}, {'name': 'New'}, {'id': 3, '@delete': true}]}}")
                .ok();
        api.patch("playlist/1", "{'tracks': {'items': [{'id': 5}, {'id': 6}], '@replace': 'unlink'}}")
                .ok();

        assertThat(api.get("album/1/tracks").pluck("name")).containsExactly("Midday", "New");
        assertThat(api.get("playlist/1/tracks").pluck("id")).containsExactly("5", "6");
        assertThat(music.column("select id from track where album_id is null order by id"))
                .containsExactly("1", "6");
    }

    @Test
    void onlyMembersThatTheCallerSeesAreRemoved() {
        EntityType track = EntityType.of("track");
        Api limited = setUp().policy((caller, access) -> {
                    if (access.type().equals(track)) {
                        access.where(track.column("seconds", Integer.class).greaterThan(200));
                    }
                })
                .serve();

        limited.patch("playlist/1", "{'tracks': {'@replace': 'unlink', 'items': []}}")
                .ok();
        limited.patch("album/1", "{'tracks': {'@replace': 'delete', 'items': []}}")
                .ok();

        assertThat(music.column("select track_id from playlist_track")).containsExactly("1");
        assertThat(music.column("select id from track where album_id = 1")).containsExactly("1");
    }

    @Test
    void aReplacementThatMayNotBeMeantIsRefused() {
        changesNothing(() -> {
            for (String facts : List.of("'hasMore': true", "'offset': 2, 'hasMore': false")) {
                api.patch("album/2", "{'tracks': {'@replace': 'delete', 'items': [], " + facts + "}}")
                        .invalid("/tracks/@replace");
            }
            api.patch("album/2", "{'tracks': {'@replace': true, 'items': []}}").invalid("/tracks/@replace");
            api.patch("album/2", "{'tracks': {'@replace': 'delete'}}").invalid("/tracks");
            api.post("track", "{'name': 'X', 'album': {'id': 2, 'tracks': {'@replace': 'delete', 'items': []}}}")
                    .invalid("/album/tracks");
            setUp().writable("album")
                    .serve()
                    .patch("album/2", "{'tracks': {'@replace': 'delete', 'items': []}}")
                    .problem(403, "forbidden");
            setUp().limit(Limit.MAX_ROWS, 2)
                    .serve()
                    .patch("album/1", "{'tracks': {'@replace': 'unlink', 'items': []}}")
                    .problem(400, "limit-exceeded");
        });
    }

    @Test
    void aWholePageAndANewRowTakeTheMarker() {
        api.patch(
                        "album/2",
                        "{'tracks': {'@replace': 'delete', 'items': [], 'offset': 0, 'limit': 20, 'hasMore': false}}")
                .has("/tracks", "{'items': []}");
        api.post("album", "{'title': 'T', 'artistId': 1, 'tracks': {'@replace': 'delete', 'items': [{'name': 'A'}]}}")
                .expect(201);

        assertThat(music.column("select name from track where id = 4 or id > 6"))
                .containsExactly("A");
    }

    @Test
    void aNestedRowIsFoundByAUniqueKey() {
        api.patch("album/1", "{'artist': {'@by': ['name'], 'name': 'Basalt', 'country': 'FO'}}")
                .has("/artist/id", "2")
                .has("/artistId", "2");

        assertThat(music.column("select country from artist where id = 2")).containsExactly("FO");
    }

    @Test
    void aKeyThatFindsNothingOrContradictsIsRefused() {
        String basalt = "'artist': {'@by': ['name'], 'name': 'Basalt'}";
        changesNothing(() -> {
            api.patch("album/1", "{'artist': {'@by': ['name'], 'name': 'Nobody'}}")
                    .problem(409, "missing-reference");
            api.patch("album/1", "{'artistId': 3, " + basalt + "}").invalid("/artistId");
            api.post("track", "{'name': 'X', 'album': {'id': 1, " + basalt + "}}")
                    .problem(409, "conflict");
            api.patch("album/1", "{'artist': {'@by': ['name']}}").invalid("/artist/name");
            for (String key : List.of("['country']", "[]", "'name'", "[['name']]")) {
                api.patch("album/1", "{'artist': {'@by': " + key + ", 'name': 'Basalt'}}")
                        .invalid("/artist/@by");
            }
            api.post("artist", "{'@by': ['name'], 'name': 'Basalt'}").invalid("/@by");
            assertThat(setUp().hidden("artist.name")
                            .serve()
                            .patch("album/1", "{'artist': {'@by': ['name']}}")
                            .invalid("/artist/@by")
                            .text())
                    .contains("are: id.");
        });
    }
}
