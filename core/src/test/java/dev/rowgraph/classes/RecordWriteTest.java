package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.Violation;
import dev.rowgraph.classes.Music.Album;
import dev.rowgraph.classes.Music.Artist;
import dev.rowgraph.classes.Music.Genre;
import dev.rowgraph.classes.Music.Track;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

@MainDatabases
class RecordWriteTest {
    record ArtistData(Integer id, String name) {}

    record TrackData(Integer id, String name) {}

    record Tag(String code) {}

    record NewAlbum(
            Integer id, String title, Integer stars, ArtistData artist, List<TrackData> tracks, Set<Tag> tags) {}

    record AlbumEdit(int id, Integer version, String title, String mood) {}

    private final Database database;
    private final JdbcEntityStore store;

    RecordWriteTest(TestDatabase kind) {
        database = kind.create().run(Music.SCHEMA);
        store = Music.store(database);
    }

    @AfterEach
    void close() {
        database.close();
    }

    private static NewAlbum album(String title, ArtistData artist) {
        return new NewAlbum(
                null,
                title,
                null,
                artist,
                List.of(new TrackData(null, "a"), new TrackData(null, "a")),
                Set.of(new Tag("live")));
    }

    private List<String> stored(String sql) {
        return database.jdbc().queryForList(sql, String.class);
    }

    @Test
    void aGraphComesBackAsNewRecordsWithKeysAndDefaults() {
        NewAlbum stored = store.insert(
                Album.TYPE,
                new NewAlbum(
                        null,
                        "First Light",
                        null,
                        new ArtistData(null, "Nova"),
                        List.of(new TrackData(null, "Dawn")),
                        Set.of(new Tag("live"))));

        assertThat(stored)
                .isEqualTo(new NewAlbum(
                        1,
                        "First Light",
                        3,
                        new ArtistData(1, "Nova"),
                        List.of(new TrackData(1, "Dawn")),
                        Set.of(new Tag("live"))))
                .isEqualTo(store.selectSingle(Select.from(Album.TYPE), NewAlbum.class));
    }

    @Test
    void oneInstanceOrOneKeyIsOneRowAndStatementsDoNotGrowWithRows() {
        ArtistData nova = new ArtistData(null, "Nova");
        List<NewAlbum> albums =
                IntStream.range(0, 50).mapToObj(i -> album("t" + i, nova)).toList();

        Recording insert = database.record(() -> store.insertAll(Album.TYPE, albums));

        assertThat(Stream.of("artist", "album", "track", "tag", "album_tag"))
                .extracting(table -> store.count(Select.from(EntityType.of(table))))
                .containsExactly(1L, 50L, 100L, 1L, 50L);
        assertThat(insert.statements()).hasSizeLessThan(10);
    }

    @Test
    void aNestedRecordWithAKeyIsLinkedAndNeverChanged() {
        ArtistData nova = store.insert(Artist.TYPE, new ArtistData(null, "Nova"));

        assertThat(store.insert(Album.TYPE, album("by key", new ArtistData(nova.id(), null)))
                        .artist())
                .isEqualTo(nova);
        assertThatThrownBy(() -> store.insert(Album.TYPE, album("x", new ArtistData(nova.id(), "Other"))))
                .isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> store.insert(Album.TYPE, album("x", new ArtistData(99, null))))
                .isInstanceOf(MissingReferenceException.class);
        assertThat(stored("select title || name from album join artist on artist.id = artist_id"))
                .containsExactly("by keyNova");
    }

    @Test
    void aPrimitiveZeroLeavesKeysToTheDatabaseAndToTheParent() {
        record Song(long id, int albumId, String name) {}
        record Disc(int id, String title, int stars, List<Song> tracks) {}

        assertThat(store.insert(Album.TYPE, new Disc(0, "Dawn", 0, List.of(new Song(0, 0, "a"), new Song(0, 0, "b")))))
                .isEqualTo(new Disc(1, "Dawn", 0, List.of(new Song(1, 1, "a"), new Song(2, 1, "b"))));
    }

    @Test
    void everyViolationIsReportedWithItsPath() {
        record Loud(String title, long stars, List<TrackData> tracks) {}

        assertThatThrownBy(() ->
                        store.insert(Album.TYPE, new Loud("x", Long.MAX_VALUE, List.of(new TrackData(null, null)))))
                .isInstanceOfSatisfying(
                        ValidationException.class,
                        invalid -> assertThat(invalid.violations())
                                .extracting(Violation::path)
                                .containsExactlyInAnyOrder("/stars", "/tracks/0/name"));
        assertThatThrownBy(() -> store.insert(Album.TYPE, new Loud("x", 1, Collections.singletonList(null))))
                .hasMessage("Loud.tracks has null among its members");
        assertThatThrownBy(() -> store.insert(Album.TYPE, "text")).hasMessageContaining("String is no record");
    }

    @Test
    void aRecordThatRefusesWhatWasStoredUndoesTheInsert() {
        record Unrated(String title, Integer stars) {
            Unrated {
                if (stars != null) {
                    throw new IllegalArgumentException("rated " + stars);
                }
            }
        }

        assertThatThrownBy(() -> store.insert(Album.TYPE, new Unrated("Dawn", null)))
                .hasMessageContainingAll("Unrated", "rated 3");
        assertThat(stored("select title from album")).isEmpty();
    }

    @Test
    void anUpdateGoesByKeyAndVersionAndLeavesOtherColumns() {
        store.insert(Album.TYPE, album("Dawn", new ArtistData(null, "Nova")));
        database.run("update album set mood = 'CALM'");
        AlbumEdit read = store.selectSingle(Select.from(Album.TYPE), AlbumEdit.class);

        AlbumEdit saved = store.update(Album.TYPE, new AlbumEdit(read.id(), read.version(), "Dusk", null));

        assertThat(saved).isEqualTo(new AlbumEdit(read.id(), read.version() + 1, "Dusk", null));
        assertThatThrownBy(() -> store.update(Album.TYPE, read)).isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> store.update(Album.TYPE, new AlbumEdit(99, 0, "x", null)))
                .isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> store.update(Album.TYPE, new AlbumEdit(read.id(), null, "x", null)))
                .hasMessageContaining("album.version");
        assertThatThrownBy(() -> store.update(Track.TYPE, new TrackData(null, "x")))
                .hasMessageContaining("required to find the row");
        assertThat(stored("select title || stars || artist_id || coalesce(mood, '-') from album"))
                .containsExactly("Dusk31-");
    }

    @Test
    void anUpdateSetsOrClearsOnlyAToOneThatTheRecordCanTell() {
        record Credit(int id, ArtistData artist) {}
        record Name(String name) {}
        record Keyless(int id, Name artist) {}
        int id = store.insert(Album.TYPE, album("Dawn", new ArtistData(null, "Nova")))
                .id();
        ArtistData orbit = store.insert(Artist.TYPE, new ArtistData(null, "Orbit"));
        String artists = "select name from album left join artist on artist.id = artist_id";

        store.update(Album.TYPE, new Credit(id, new ArtistData(orbit.id(), "not written")));
        store.update(Album.TYPE, new Keyless(id, null));
        assertThat(stored(artists)).containsExactly("Orbit");

        store.update(Album.TYPE, new Credit(id, null));
        assertThat(stored(artists)).containsOnlyNulls();
    }

    record Lineage(Integer id, String name, Lineage parent) {}

    @Test
    void theNullAtTheEndOfADepthClearsNothing() {
        store.insert(
                Genre.TYPE, new Lineage(null, "punk", new Lineage(null, "rock", new Lineage(null, "music", null))));
        Lineage rock = store.selectSingle(
                        Select.from(Genre.TYPE)
                                .where(Genre.NAME.equalTo("punk"))
                                .followDepth(1),
                        Lineage.class)
                .parent();

        store.update(Genre.TYPE, new Lineage(rock.id(), "Rock", rock.parent()));

        assertThat(stored("select name from genre where parent_id is not null"))
                .containsExactlyInAnyOrder("Rock", "punk");
    }

    @Test
    void anUpsertInsertsOrUpdates() {
        record Rated(int id, String title, Integer stars, String mood) {}

        Rated inserted = store.upsert(Album.TYPE, new Rated(0, "Dawn", 5, "CALM"));
        assertThat(store.upsert(Album.TYPE, new Rated(inserted.id(), "Dusk", null, null)))
                .isEqualTo(new Rated(inserted.id(), "Dusk", 5, null))
                .isEqualTo(store.selectSingle(Select.from(Album.TYPE), Rated.class));
        assertThatThrownBy(() -> store.upsert(Album.TYPE, new AlbumEdit(inserted.id(), 0, "stale", null)))
                .isInstanceOf(ConflictException.class);

        ArtistData nova = store.upsert(Artist.TYPE, new ArtistData(null, "Nova"), Artist.NAME);
        assertThat(store.upsert(Artist.TYPE, new ArtistData(null, "Nova"), Artist.NAME))
                .isEqualTo(nova);
    }

    @Test
    void aDeleteGoesByKeyAndVersion() {
        store.insert(Album.TYPE, album("Dawn", null));
        AlbumEdit stale = store.selectSingle(Select.from(Album.TYPE), AlbumEdit.class);
        AlbumEdit current = store.update(Album.TYPE, new AlbumEdit(stale.id(), stale.version(), "Dusk", null));

        assertThatThrownBy(() -> store.delete(Album.TYPE, stale, Album.TRACKS, Album.TAGS))
                .isInstanceOf(ConflictException.class);
        store.delete(Album.TYPE, current, Album.TRACKS, Album.TAGS);

        assertThat(stored("select title from album union all select name from track"))
                .isEmpty();
        assertThatThrownBy(() -> store.delete(Album.TYPE, current)).isInstanceOf(RowNotFoundException.class);
    }
}
