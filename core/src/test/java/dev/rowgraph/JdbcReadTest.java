package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Label;
import dev.rowgraph.contract.Music.Portrait;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The reads that only the JDBC store has. */
@OnEveryDatabase
class JdbcReadTest extends MusicTest<JdbcEntityStore> {
    JdbcReadTest(TestDatabase kind) {
        super(Subject.jdbc(kind));
        addSample();
    }

    @Test
    void mapsTheUsersOwnSqlByLabelAndLoadsItsIncludes() {
        List<Entity> albums = store.select(
                "select title, 1 as other, id, artist_id as artistId from album where stars > ? and title <> ? order by stars",
                List.of(3, "it's"),
                Select.from(Album.TYPE)
                        .include(Album.ARTIST)
                        .include(Album.TRACKS, tracks -> tracks.offset(1).limit(1)));

        assertValues(Album.TITLE, albums).containsExactly("Xeno", "Dawn");
        assertValues(Track.NAME, albums.get(1).get(Album.TRACKS)).containsExactly("Two");
        assertThat(albums.get(0).get(Album.ARTIST).get(Artist.NAME)).isEqualTo("Orbit");
        assertThat(albums.get(0).contains(Album.STARS)).isFalse();
    }

    @Test
    void aRowThatTheUsersJoinRepeatsGetsItsIncludesEachTime() {
        List<Entity> artists = store.select(
                "select r.* from artist r join album a on a.artist_id = r.id where r.id = 2",
                List.of(),
                Select.from(Artist.TYPE).include(Artist.ALBUMS));

        assertThat(artists)
                .hasSize(2)
                .allSatisfy(artist -> assertThat(artist.get(Artist.ALBUMS)).hasSize(2));
    }

    @Test
    void saysWhatTheUsersSqlLacks() {
        Select albums = Select.from(Album.TYPE);

        assertThatThrownBy(() -> store.select("select id from album", List.of(), albums.include(Album.ARTIST)))
                .hasMessageContainingAll("album.artist", "artistId");
        assertThatThrownBy(() -> store.select("select code from tag", List.of(), Album.TYPE))
                .hasMessageContaining("attribute of album");
        assertThatThrownBy(() -> store.select("select id from album", List.of(), albums.limit(1)))
                .hasMessageContaining("only add includes");
    }

    @Test
    void streamsWhatASelectGives() {
        Select select = Select.from(Album.TYPE)
                .orderBy(Album.STARS.descending())
                .offset(1)
                .limit(3)
                .include(Album.TAGS, tags -> tags.limit(2));

        try (Stream<Entity> albums = store.stream(select)) {
            assertThat(albums.map(album -> album.get(Album.TITLE) + Entities.values(Tag.CODE, album.get(Album.TAGS))))
                    .containsExactly("Dawn[live, mono]", "Xeno[mono]", "Aster[]");
        }
    }

    @Test
    void aStreamFetchesOnlyTheChunksThatAreTaken() {
        database.assume(Capability.BULK_STATEMENTS);
        store.insertAll(IntStream.range(0, 2500).mapToObj(i -> tag("t" + i)).toList());

        Recording taken = database.record(() -> {
            try (Stream<Entity> tags = store.stream(Select.from(Tag.TYPE).include(Tag.ALBUMS))) {
                assertThat(tags.findFirst()).isPresent();
            }
        });

        assertThat(taken.rows()).isLessThan(2100);
    }

    @Test
    void givesTheFailureOfOwnSqlAsAValue() {
        record Title(String title) {}
        String sql = "select * from album where id = ?";
        Select albums = Select.from(Album.TYPE);

        assertValues(Album.TITLE, store.trySelect(sql, List.of(5), Album.TYPE).get())
                .containsExactly("Xeno");
        assertThat(store.trySelect(sql, List.of(5), albums, Title.class).get()).containsExactly(new Title("Xeno"));
        assertThat(store.trySelect(sql, List.of(99), albums).get()).isEmpty();
        assertThat(store.trySelect("select * from nowhere", List.of(), albums).error())
                .isPresent();
    }

    @Test
    void findsTheRowsThatReferToOthers() {
        Map<EntityType, List<Entity>> dependents = store.dependents(
                store.findAll(List.of(key(Artist.TYPE, 1), key(Label.TYPE, "ind"), key(Artist.TYPE, 3))));

        assertThat(dependents).containsOnlyKeys(Album.TYPE, Portrait.TYPE);
        assertValues(Album.ID, dependents.get(Album.TYPE)).containsExactly(1, 2, 3, 4, 5);
        assertThat(store.dependents(List.of(load(key(Album.TYPE, 6))))).isEmpty();
    }
}
