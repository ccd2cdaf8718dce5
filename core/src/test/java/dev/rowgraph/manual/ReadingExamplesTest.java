package dev.rowgraph.manual;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.Paged;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** The examples of reading.md and entities.md. */
class ReadingExamplesTest extends MusicTest<JdbcEntityStore> {
    private final List<String> lines = new ArrayList<>();

    ReadingExamplesTest() {
        super(Subject.jdbc(TestDatabase.H2));
        addSample();
    }

    @Test
    void includes() {
        Paged<Entity> artists = store.page(Select.from(Artist.TYPE)
                .where(Artist.NAME.like("N%"))
                .orderBy(Artist.NAME.ascending())
                .limit(20)
                .include(
                        Artist.ALBUMS,
                        albums -> albums.orderBy(Album.TITLE.ascending())
                                .offset(1)
                                .limit(3)
                                .include(Album.TRACKS, tracks -> tracks.limit(2).withTotal())));

        Entity nova = artists.items().get(0);
        for (Entity album : nova.get(Artist.ALBUMS)) {
            Paged<Entity> tracks = album.page(Album.TRACKS);
            lines.add(album.get(Album.TITLE) + ": " + tracks.items().size() + " of "
                    + tracks.total().orElseThrow());
        }

        assertThat(lines).containsExactly("Blue: 1 of 1", "Coast: 0 of 0", "Dawn: 2 of 3");
    }

    @Test
    void conditions() {
        Condition condition = Album.STARS
                .between(3, 5)
                .and(Album.ARTIST.any(Artist.COUNTRY.in("NO", "SE")))
                .and(Album.TAGS.none(Tag.CODE.equalTo("live")));

        assertValues(Album.TITLE, store.select(Select.from(Album.TYPE).where(condition)))
                .containsExactly("Aster");
    }

    @Test
    void order() {
        Select tracks = Select.from(Track.TYPE)
                .orderBy(Track.ALBUM.orderBy(Album.TITLE.ascending()), Track.SECONDS.descending());

        assertValues(Track.ID, store.select(tracks)).containsExactly(4, 3, 2, 1, 5, 6);
    }

    @Test
    void cursors() {
        Select albums = Select.from(Album.TYPE).orderBy(Album.TITLE.ascending()).limit(4);
        Paged<Entity> first = store.page(albums);
        Paged<Entity> second = store.page(albums.after(first.next().orElseThrow()));

        assertValues(Album.TITLE, second.items()).containsExactly("Xeno", "Yarn");
    }

    @Test
    void follow() {
        Entity plan = store.selectSingle(Select.byKey(store.domain().key(Task.TYPE, "a", 1))
                .follow(Task.SUBTASKS, subtasks -> subtasks.limit(10))
                .follow(Task.PARENT));

        assertThat(plan.get(Task.SUBTASKS))
                .map(subtask -> subtask.get(Task.PARENT))
                .containsExactly(plan, plan);
    }

    @Test
    void ownSql() {
        List<Entity> best = store.select(
                "select * from album where stars > (select avg(stars) from album where artist_id = ?) order by title",
                List.of(1),
                Select.from(Album.TYPE).include(Album.TRACKS, tracks -> tracks.limit(2)));

        assertValues(Album.TITLE, best).containsExactly("Dawn", "Xeno");
    }

    @Test
    void streams() {
        try (Stream<Entity> tracks = store.stream(Select.from(Track.TYPE).include(Track.GENRE))) {
            tracks.forEach(track -> lines.add(track.get(Track.NAME)));
        }

        assertThat(lines).hasSize(6);
    }

    @Test
    void changes() {
        Entity album = store.find(Album.TYPE, 1).orElseThrow();
        String before = album.set(Album.TITLE, "Dusk");
        assertThat(album.modified()).isTrue();
        assertThat(album.original(Album.TITLE)).isEqualTo(before);
        store.update(album);

        assertStored("select title from album").contains("Dusk");
    }

    @Test
    void toOnes() {
        Entity album = store.find(Album.TYPE, 1).orElseThrow();
        Key artist = album.key(Album.ARTIST);
        album.set(Album.ARTIST, store.find(Artist.TYPE, 2).orElseThrow());
        assertThat(album.get(Album.ARTIST_ID)).isEqualTo(2);

        assertThat(artist.value()).isEqualTo(1);
    }

    @Test
    void helpers() {
        Map<Integer, List<Entity>> byStars = Entities.groupByValue(Album.STARS, store.select(Select.from(Album.TYPE)));

        assertValues(Album.TITLE, byStars.get(3)).containsExactly("Blue", "Aster");
    }
}
