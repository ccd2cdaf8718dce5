package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.testing.MusicTest;
import org.junit.jupiter.api.Test;

class ChangeTest extends MusicTest {
    @Test
    void aPatchClearsWithNullAndKeepsWhatIsAbsent() {
        api.patch("track/1", "{'price': null, 'seconds': 5}").expect(200).is("""
                {'id': 1, 'name': 'Dawn', 'price': null, 'seconds': 5, 'doubleSeconds': 10, 'albumId': 1, 'genreCode': 'amb'}""");
        api.patch("employee/1", "{'address': {'city': 'Bodø'}}")
                .has("/address", "{'street': 'High St', 'city': 'Bodø'}");
        api.patch("employee/1", "{'address': null}").has("/address", "null");
        api.patch("track/1", "{'genre': null, 'album': {'id': 2}}")
                .has("/genreCode", "null")
                .has("/albumId", "2");
        changesNothing(() -> {
            api.patch("track/1", "{}").has("/name", "'Dawn'");
            api.patch("track/99", "{}").problem(404, "not-found");
            api.patch("track/1", "{'name': null}").invalid("/name");
            api.patch("track/1", "{'id': 2}").invalid("/id");
            api.patch("track/1", "[]").invalid("");
        });
    }

    @Test
    void aPutResetsWhatIsAbsentExceptWhatIsLazy() {
        api.put("album/1", "{'title': 'T', 'artistId': 2}")
                .expect(200)
                .is("{'id': 1, 'title': 'T', 'stars': 3, 'artistId': 2}");
        api.put("artist/1", "{'name': 'Aurora'}").has("/country", "null");
        api.get("artist/1?fields=bio").has("/bio", "'Sings of the north'");
        api.put("album/1", "{'artistId': 2}").invalid("/title");
    }

    @Test
    void aPutCreatesUnlessKeysAreGenerated() {
        assertThat(api.put("edition/B,2", "{'copies': 1}").expect(201).header("Location"))
                .endsWith("/edition/B,2");
        api.put("edition/B,2", "{'label': 'B'}").expect(200).is("{'label': 'B', 'code': '2', 'copies': null}");
        api.put("artist/99", "{'name': 'N'}").problem(404, "not-found");
        api.put("genre/" + "x".repeat(21), "{}").invalid("/code");
    }

    @Test
    void aResponseCanBeSentBackAsItIs() {
        String path = "artist/1?albums.limit=2&albums.count=true&albums.tracks.limit=1&include=albums.tracks.genre,"
                + "albums.tracks.playlists,albums.artist";
        String read = api.get(path).ok().text();
        changesNothing(() -> assertThat(api.put(path, read).ok().text()).isEqualTo(read));
        api.put("artist/1", read.replace("Night Sky", "Day Sky")).ok();
        assertThat(api.get("artist/1/albums").pluck("title")).containsExactly("First Light", "Day Sky", "Polar");
    }

    @Test
    void nestedObjectsAreMergedMovedOrInserted() {
        api.patch(
                        "artist/2",
                        "{'albums': [{'id': 1, 'stars': 1}, {'title': 'New'}, {'id': 4, 'tracks': [{'id': 5, 'name': 'Ebb'}]}]}")
                .has("/albums/items/0", "{'id': 1, 'title': 'First Light', 'stars': 1, 'artistId': 2}");
        assertThat(api.get("artist/2/albums").pluck("title")).containsExactly("First Light", "Lava", "New");
        api.get("track/5").has("/name", "'Ebb'").has("/seconds", "400");
        api.patch("track/6", "{'genre': {'code': 'ska', 'name': 'Ska'}}").has("/genreCode", "'ska'");
        api.patch("employee/2", "{'badge': {'colour': 'red'}}").has("/badge", "{'employeeId': 2, 'colour': 'red'}");
        api.patch("employee/2", "{'badge': {'colour': 'blue'}}").has("/badge", "{'employeeId': 2, 'colour': 'blue'}");
        changesNothing(() -> {
            api.patch("artist/1", "{'albums': []}").ok();
            api.patch("artist/1", "{'albums': [{'id': 77, 'title': 'T'}]}").problem(409, "missing-reference");
            api.patch("artist/3", "{'albums': [{'id': 2, 'artistId': 1}]}").problem(422, "invalid", "/albums/0");
        });
    }

    @Test
    void membersAreUnlinkedAndDeleted() {
        api.patch("album/1", "{'tracks': [{'id': 2, '@unlink': true}, {'id': 3, '@delete': true}]}")
                .has("/tracks", "{'items': []}");
        assertThat(api.get("track?filter=id=le=3").pluck("albumId")).containsExactly("1", "null");
        api.patch("playlist/1", "{'tracks': [{'id': 1, '@unlink': true}, {'id': 5, '@delete': true}, {'id': 4}]}")
                .ok();
        assertThat(music.column("select track_id from playlist_track")).containsExactly("4");
        assertThat(api.get("track").pluck("id")).containsExactly("1", "2", "4", "6");
        changesNothing(() -> {
            api.patch("album/1", "{'tracks': [{'id': 4, '@delete': true}]}").problem(409, "missing-reference");
            api.patch("playlist/1", "{'tracks': [{'id': 1, '@unlink': true}]}").problem(409, "missing-reference");
            api.patch("artist/1", "{'albums': [{'id': 3, '@unlink': true}]}").problem(422, "invalid", "/albums/0");
            api.patch("album/1", "{'tracks': [{'@delete': true}]}").invalid("/tracks/0/id");
            api.patch("artist/1", "{'albums': [{'id': 1, '@delete': true}]}").problem(409, "still-referenced");
        });
    }

    @Test
    void aDeleteTakesAlongOnlyWhatItNames() {
        changesNothing(() -> {
            api.delete("artist/1").problem(409, "still-referenced", "artist.albums");
            api.delete("artist/1?cascade=albums.tracks").problem(409, "still-referenced", "playlist");
            api.delete("album/3?cascade=track").problem(400, "bad-request", "tracks");
            api.delete("artist/99").problem(404, "not-found");
        });
        assertThat(api.delete("artist/1?cascade=albums.tracks.playlists")
                        .expect(204)
                        .text())
                .isEmpty();
        assertThat(api.get("track").pluck("id")).containsExactly("5", "6");
        assertThat(api.get("playlist").pluck("id")).containsExactly("1", "2");
        api.delete("employee/2?cascade=employeesByBoss").expect(204);
        assertThat(api.get("employee").pluck("id")).containsExactly("1");
    }

    @Test
    void aFilterChangesOrDeletesEveryMatch() {
        changesNothing(() -> {
            api.patch("track", "{'price': 1}").problem(400, "bad-request", "needs a filter");
            api.delete("track").problem(400, "bad-request", "needs a filter");
            api.delete("track?filter=").problem(400, "bad-request");
            api.delete("track?filter=id==6&limit=1").problem(400, "bad-request");
            api.patch("track?filter=id=gt=0", "{'name': null}").invalid("/name");
            api.patch("track?filter=id=gt=0", "{'price': 1, 'album': {'id': 1}}")
                    .invalid("");
            api.patch("track?filter=id=gt=0", "{'albumId': 77}").problem(409, "missing-reference");
            api.delete("track?filter=id=gt=0").problem(409, "still-referenced");
            api.patch("track?filter=id==77", "{'price': 1}").is("{'count': 0}");
        });
        api.patch("track?filter=album.artist.name==Aurora", "{'price': 3}").is("{'count': 4}");
        assertThat(api.get("track?filter=price==3").pluck("id")).containsExactly("1", "2", "3", "4");
        api.delete("album?filter=stars==3&cascade=tracks").expect(200).is("{'count': 2}");
        api.delete("play?filter=listener==ann").is("{'count': 1}");
        assertThat(api.get("album").pluck("id")).containsExactly("1", "4");
    }
}
