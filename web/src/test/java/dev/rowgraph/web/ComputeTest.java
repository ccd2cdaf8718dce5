package dev.rowgraph.web;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ComputeTest extends MusicTest {

    @Test
    void computedValuesAreAttributesOfOneRead() {
        assertThat(api.get(
                                "artist?compute=n:count(albums),long:count(albums.tracks,'seconds=gt=200')&filter=n=gt=0&sort=long")
                        .pluck("long"))
                .containsExactly("1", "2");
        api.get(
                        "artist/1?compute=x:sum(albums.tracks.seconds*albums.stars+id),top:max(albums.count(tracks))&fields=x,top")
                .is("{'id': 1, 'x': 3794, 'top': 3}");
        api.get("track/5?fields=id&album.fields=n&album.compute=n:concat(artist.name,'/',length(title))")
                .has("/album", "{'id': 4, 'n': 'Basalt/4'}");
        assertThat(api.get("album?compute=x:stars + 1,y:x%2B1,z:round(-y/(id-1),1)&limit=2")
                        .pluck("z"))
                .containsExactly("null", "-5.0");
        assertThat(api.get("artist/1?compute=n:count(albums)").header("Cache-Control"))
                .isEqualTo("no-store");
        api.patch("album/1?compute=x:stars*2&fields=x", "{'stars': 1}").is("{'id': 1, 'x': 2}");

        String cursor =
                api.get("artist?compute=n:count(albums)&sort=-n&limit=1").at("/next");
        assertThat(api.get("artist?compute=n:count(albums)&sort=-n&limit=1&after=" + cursor)
                        .pluck("id"))
                .containsExactly("2");
        api.get("artist?compute=n:count(albums.tracks)&sort=-n&after=" + cursor)
                .problem(400, "bad-request", "another sort");
    }

    @Test
    void groupsHoldTheirKeysAndAggregates() {
        api.get(
                        "track?compute=n:count(),line:seconds*2,sum:sum(line)&groupBy=genre&genre.fields=name&having=n=gt=1&sort=-genre.name&offset=1&limit=1&count=true")
                .is(
                        "{'items': [{'genreCode': 'rock', 'n': 2, 'sum': 1300, 'genre': {'code': 'rock', 'name': 'Rock'}}], 'offset': 1, 'limit': 1, 'hasMore': true, 'total': 3}");
        assertThat(api.get("track?compute=n:count()&groupBy=album.artist.name&sort=-album.artist.name&format=csv")
                        .text()
                        .lines())
                .containsExactly("n,album.artist.name", "1,", "1,Basalt", "4,Aurora");
        api.get("artist/1/albums?compute=n:count()&groupBy=stars")
                .has("/items", "[{'stars': 3, 'n': 2}, {'stars': 5, 'n': 1}]");
        api.get("artist/3?albums.compute=n:count(),top:max(stars)").has("/albums/items", "[{'n': 0, 'top': null}]");
        api.get("artist/99/albums?compute=n:count()").problem(404, "not-found", "artist");
        api.get("employee?groupBy=address.city&limit=1").has("/items", "[{'address': {'city': 'Bergen'}}]");
    }

    @Test
    void filtersReachIntoJsonArraysAndText() {
        api.post("specimen", """
                [{'id': 1, 'doc': {'w': 10}, 'numbers': [1, 2], 'sent': '2024-01-01T08:00:00Z'}, {'id': 2, 'doc': {'w': 9}, 'numbers': [2]},
                 {'id': 3, 'doc': {'w': 'wide'}}, {'id': 4, 'doc': {}}]""").ok();
        assertThat(api.get("specimen?filter=doc.w=lt=1e20").pluck("id")).containsExactly("1", "2");
        Map.of(
                        "filter=doc.w=gt=9",
                        "1",
                        "filter=doc.w!=9",
                        "1,3",
                        "filter=doc.w=in=(wide,10.0)",
                        "1,3",
                        "filter=doc.w=null=true",
                        "4",
                        "sort=doc.w",
                        "2,1,3,4",
                        "filter=numbers=has=(1,2)",
                        "1",
                        "filter=numbers=hasany=(1,2)",
                        "1,2",
                        "filter=sent==2024-01-01T10:00:00+02:00",
                        "1",
                        "filter=sent=='2024-01-01T10:00:00.0+02:00'",
                        "1")
                .forEach((query, ids) -> assertThat(
                                String.join(",", api.get("specimen?" + query).pluck("id")))
                        .as(query)
                        .isEqualTo(ids));
        assertThat(api.get("specimen?compute=w:doc.w,n:count()&groupBy=w&sort=w")
                        .pluck("w"))
                .containsExactly("9", "10", "wide", "null");
        Map.of("=contains=*", "4", "=icontains=BAS", "2", "=starts=a", "4", "=ends=%25", "4")
                .forEach((filter, id) -> assertThat(
                                api.get("artist?filter=name" + filter).pluck("id"))
                        .containsExactly(id));
    }

    @Test
    void aSearchMayIgnoreAccents() {
        api.post("artist", "{'name': 'Müller'}").ok();
        assertThat(api.get("artist?q=muller").pluck("name")).isEmpty();
        assertThat(setUp().ignoringAccents().serve().get("artist?q=muller").pluck("name"))
                .containsExactly("Müller");
    }

    @Test
    void postgresSearchesFullTextAndRanges() {
        assumeTrue(kind == TestDatabase.POSTGRESQL);
        try (Database database = kind.create().run("""
        create table post (id int primary key, words tsvector, season int4range);
        insert into post values (1, to_tsvector('fox and hen'), '[2020,2022)'), (2, to_tsvector('hen'), '[2022,2024)'),
            (3, to_tsvector('fox fox fox'), null), (4, to_tsvector('a fox, a fox'), null)""")) {
            EntityType post = EntityType.of("post");
            Domain domain = Domain.builder()
                    .definitions(List.of(post.define()
                            .column(post.text("words"), ColumnOptions::searchable)
                            .build()))
                    .discover(database.dataSource());
            Api posts = Api.over(JdbcEntityStore.builder(database.dataSource())
                            .domain(domain)
                            .build())
                    .serve();

            assertThat(posts.get("post?q=fox").pluck("id")).containsExactly("3", "4", "1");
            assertThat(posts.get("post?q=fox&after="
                                    + posts.get("post?q=fox&limit=1").at("/next"))
                            .pluck("id"))
                    .containsExactly("4", "1");
            assertThat(posts.get("post?q=fox -hen&sort=-id").pluck("id")).containsExactly("4", "3");
            assertThat(posts.get("post?filter=season=has=2021").pluck("id")).containsExactly("1");
        }
    }

    @Test
    void mistakesAreNamed() {
        """
        compute=x:sum(name)|artist.name is of type text
        compute=name:count(albums)|has 'name' already
        compute=x:count(albms)|'albums'
        compute=x:cont(albums)|'count'
        compute=total:id&sort=totl|'total'
        compute=x:albums.stars|is a collection
        compute=x:albums|can only be counted
        compute=x:(id|closing parenthesis
        compute=x:'a|closing quote
        compute=id|a name and a colon
        compute=x:lower(name,name)|takes 1 argument
        compute=x:round(id,id)|digits
        compute=x:1234567890123456789012345678901|30 digits
        compute=x:sum(count())|aggregate of groups
        compute=n:count()&filter=n==1|having
        compute=n:count()&groupBy=name&sort=id|artist.id
        compute=n:count()&groupBy=name&fields=id|artist.id
        compute=n:count()&having=id==1|In having
        compute=n:count()&include=albums|artist.albums
        compute=n:count(),x:lower(name)|artist.name
        compute=n:count()&groupBy=n|aggregate of groups
        compute=n:count()&after=x|no cursors
        groupBy=albums|albums
        having=id==1|groupBy
        albums.artist.compute=n:count()|only a page
        filter=name=has=x|array""".lines()
                .map(line -> line.split("\\|"))
                .forEach(line -> api.get("artist?" + line[0]).problem(400, "bad-request", line[1]));
        api.post("specimen", "{'id': 1, 'ratio': 1e308}").ok();
        assertThat(api.get("specimen?compute=x:ratio*ratio").status()).isIn(200, 400);
    }

    @Test
    void expressionsHaveLimits() {
        String doubling = IntStream.range(1, 20)
                .mapToObj(i -> ",a" + i + ":a" + (i - 1) + "*a" + (i - 1))
                .collect(joining());
        Map.of(
                        "a0:id" + doubling,
                        Limit.MAX_EXPRESSION_LENGTH,
                        "x:" + "(".repeat(500) + "id" + ")".repeat(500),
                        Limit.MAX_EXPRESSION_NESTING,
                        "x:id" + "-1".repeat(100),
                        Limit.MAX_EXPRESSION_NESTING,
                        "n:count(albums)&filter=n==1" + ",n==1".repeat(100),
                        Limit.MAX_AGGREGATES)
                .forEach((compute, limit) ->
                        api.get("artist?compute=" + compute).problem(400, "limit-exceeded", limit.property()));
    }
}
