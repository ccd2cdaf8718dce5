package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ReadingTest extends MusicTest {
    @Test
    void everyCollectionIsPagedForEachParent() {
        api.get("artist?filter=id=le=2&sort=name&limit=2&include=albums.tracks&fields=name&albums.fields=title"
                        + "&albums.limit=1&albums.count=true&albums.tracks.limit=2&albums.tracks.fields=name")
                .is("""
                {'items': [
                  {'id': 1, 'name': 'Aurora', 'albums': {'items': [{'id': 1, 'title': 'First Light',
                     'tracks': {'items': [{'id': 1, 'name': 'Dawn'}, {'id': 2, 'name': 'Noon'}],
                                'offset': 0, 'limit': 2, 'hasMore': true}}],
                     'offset': 0, 'limit': 1, 'hasMore': true, 'total': 3}},
                  {'id': 2, 'name': 'Basalt', 'albums': {'items': [{'id': 4, 'title': 'Lava',
                     'tracks': {'items': [{'id': 5, 'name': 'Flow'}], 'offset': 0, 'limit': 2, 'hasMore': false}}],
                     'offset': 0, 'limit': 1, 'hasMore': false, 'total': 1}}],
                 'offset': 0, 'limit': 2, 'hasMore': false}""");
    }

    @Test
    void aPrefixedParameterIncludesItsRelationAndAppliesToIt() {
        assertThat(api.get("artist/1?albums.sort=-title&albums.offset=1").pluck("/albums", "id"))
                .containsExactly("2", "1");
        assertThat(api.get("artist/1?albums.filter=stars==3&albums.q=SKY").pluck("/albums", "id"))
                .containsExactly("2");
        api.get("playlist/1?tracks.limit=0&tracks.count=true")
                .has("/tracks", "{'items': [], 'offset': 0, 'limit': 0, 'hasMore': true, 'total': 2}");
    }

    @Test
    void aRowHasItsColumnsAndOnlyTheIncludedRelations() {
        api.get("album/1").is("{'id': 1, 'title': 'First Light', 'stars': 5, 'artistId': 1}");
        api.get("track/1?fields=&genre.fields=name").is("{'id': 1, 'genre': {'code': 'amb', 'name': 'Ambient'}}");
        api.get("track/6?include=album").has("/album", "null");
        api.get("employee?include=badge&fields=address&limit=2").has("/items", """
                [{'id': 1, 'address': {'street': 'High St', 'city': 'Oslo'}, 'badge': {'employeeId': 1, 'colour': 'gold'}},
                 {'id': 2, 'address': null, 'badge': null}]""");
    }

    @Test
    void aLazyAttributeComesOnlyWhenNamed() {
        api.get("artist/1").is("{'id': 1, 'name': 'Aurora', 'country': 'NO'}");
        api.get("artist/1?fields=bio").is("{'id': 1, 'bio': 'Sings of the north'}");
    }

    @Test
    void aRelationHasItsOwnRoute() {
        assertThat(api.get("artist/1/albums?sort=-id&limit=2").pluck("id")).containsExactly("3", "2");
        assertThat(api.get("track/5/playlists").pluck("name")).containsExactly("Morning");
        assertThat(api.get("artist/3/albums").pluck("id")).isEmpty();
        api.get("track/1/album?fields=title&artist.fields=name").has("/artist/name", "'Aurora'");
        api.get("employee/1/badge").has("/colour", "'gold'");
        api.get("track/6/album").problem(404, "not-found", "has no album");
        api.get("artist/99/albums").problem(404, "not-found", "no artist");
        api.get("artist/1/albumz").problem(404, "not-found", "albums");
    }

    @Test
    void sortsThroughToOnesWithNullLastAndTheKeyBreakingTies() {
        assertThat(api.get("track?sort=price").pluck("id")).containsExactly("1", "3", "2", "5", "4", "6");
        assertThat(api.get("track?sort=-price").pluck("id")).containsExactly("6", "4", "5", "2", "3", "1");
        assertThat(api.get("track?sort=-album.artist.name,name").pluck("id"))
                .containsExactly("6", "5", "1", "3", "2", "4");
        assertThat(api.get("employee?sort=address.city&limit=2").pluck("id")).containsExactly("3", "1");
        api.get("artist?sort=albums.title").problem(400, "bad-request", "collection");
    }

    @Test
    void countsOnlyOnRequest() {
        assertThat(music.database().record(() -> api.get("track?limit=1").ok()).statements())
                .noneMatch(sql -> sql.toLowerCase(Locale.ROOT).contains("count("));
        api.get("track?limit=0&count=true").is("{'items': [], 'offset': 0, 'limit': 0, 'hasMore': true, 'total': 6}");
        api.get("track?offset=50&count=true")
                .is("{'items': [], 'offset': 50, 'limit': 20, 'hasMore': false, 'total': 6}");
    }

    @Test
    void searchWantsEachWordInSomeColumn() {
        assertThat(api.get("artist?q=no AUR").pluck("id")).containsExactly("1");
        assertThat(api.get("artist?q=%25").pluck("id")).containsExactly("4");
        assertThat(api.get("artist?q=_").pluck("id")).isEmpty();
        assertThat(api.get("artist?q=").pluck("id")).hasSize(4);
        assertThat(api.get("track?q=rock").pluck("id"))
                .as("only the name is searchable")
                .isEmpty();
    }

    @Test
    void aCursorVisitsEveryRowOnce() {
        for (String list : List.of(
                "track?sort=",
                "track?sort=price",
                "track?sort=-price,name",
                "track?sort=-genre.name,seconds",
                "track?sort=album.artist.country&fields=name",
                "album/1/tracks?sort=-price")) {
            List<String> seen = new ArrayList<>();
            for (Reply page = api.get(list + "&limit=1");
                    ;
                    page = api.get(list + "&limit=1&after=" + page.at("/next"))) {
                seen.addAll(page.pluck("id"));
                if (!page.json().has("next") || seen.size() > 6) {
                    break;
                }
            }
            assertThat(seen).as(list).isEqualTo(api.get(list).pluck("id"));
        }
    }

    @Test
    void aCursorMustBeWellFormedAndMadeForTheSort() {
        String next = api.get("track?sort=name&limit=1").at("/next");
        for (String path : List.of(
                "track?sort=-name&after=" + next,
                "track?after=" + next,
                "artist?sort=name&after=" + next,
                "track?sort=name&after=" + next.substring(0, next.length() - 3),
                "track?after=!",
                "track?after=",
                "play?after=" + next,
                "artist?albums.after=" + next)) {
            api.get(path).problem(400, "bad-request");
        }
    }

    @Test
    void aTypeWithoutAKeyHasPagesButNoCursorAndNoRowRoutes() {
        api.get("play?sort=times&limit=1")
                .is("{'items': [{'listener': 'bob', 'times': 1}], 'offset': 0, 'limit': 1, 'hasMore': true}");
        assertThat(api.get("long_track?sort=name").pluck("name")).containsExactly("Dusk", "Flow", "Noon");
        api.get("play/ann,2").problem(404, "not-found", "no primary key");
    }

    @Test
    void aSelfRelationRepeatsWithTheSameParameters() {
        api.get("employee/4?fields=&boss.depth=2&boss.fields=name")
                .is("{'id': 4, 'boss': {'id': 3, 'name': 'Cy', 'boss': {'id': 2, 'name': 'Bo'}}}");
        Reply down = api.get("employee/1?employeesByBoss.depth=3&employeesByBoss.limit=5");
        down.has("/employeesByBoss/items/0".repeat(3) + "/name", "'Di'");
        down.has("/employeesByBoss/items/0".repeat(2) + "/employeesByBoss/limit", "5");
        api.get("artist?albums.depth=2").problem(400, "bad-request");
    }

    @Test
    void aQueryTakesItsParametersAsJson() {
        String keys = IntStream.range(2, 9000).mapToObj(String::valueOf).collect(Collectors.joining(","));
        assertThat(api.post(
                                "artist/query",
                                "{'filter': 'id=in=(" + keys
                                        + ")', 'count': true, 'fields': ['name'], 'albums.limit': 1}")
                        .text())
                .isEqualTo(api.get("artist?filter=id=gt=1&count=true&fields=name&albums.limit=1")
                        .ok()
                        .text());
        api.post("artist/query", "{'albums': {'limit': 1}}").has("/items/0/albums/limit", "1");
        api.post("artist/query", "{'limt': 1}").problem(400, "bad-request", "limit");
        api.post("artist/query", "[]").problem(400, "bad-request");
    }

    @Test
    void nothingIsIgnoredAndTheNearestNameIsOffered() {
        Map.of(
                        "artist?limt=1",
                        "limit",
                        "artist?fields=nme",
                        "name",
                        "artist?include=album",
                        "albums",
                        "artist?albums.srot=id",
                        "sort",
                        "artist?sort=contry",
                        "country",
                        "artist?filter=nam==x",
                        "name")
                .forEach(
                        (path, nearest) -> api.get(path).problem(400, "bad-request", "Did you mean '" + nearest + "'"));
        api.get("artsit").problem(404, "not-found", "'artist'");
        for (String path : List.of(
                "artist?limit=-1",
                "artist?limit=x",
                "artist?offset=1.5",
                "artist?count=maybe",
                "artist?limit=1&limit=2",
                "artist/1?limit=1",
                "album?artist.limit=1",
                "album?artist.filter=id==1",
                "?x=1")) {
            api.get(path).problem(400, "bad-request");
        }
    }
}
