package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Paged;
import dev.rowgraph.classes.Music.Album;
import dev.rowgraph.classes.Music.Artist;
import dev.rowgraph.classes.Music.Genre;
import dev.rowgraph.classes.Music.Track;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.TypeMismatchDataAccessException;

@MainDatabases
class RecordReadTest {
    record ArtistView(String name) {}

    record TrackView(String name, BigDecimal unitPrice) {}

    record AlbumView(String title, ArtistView artist, Paged<TrackView> tracks) {}

    record Branch(String name, List<Branch> genresByParent) {}

    record Lineage(String name, Lineage parent) {}

    enum Mood {
        CALM,
        LOUD
    }

    private static final Select ALBUMS = Select.from(Album.TYPE);
    private static final Select MUSIC = Select.from(Genre.TYPE).where(Genre.NAME.equalTo("music"));

    private final Database database;
    private final JdbcEntityStore store;

    RecordReadTest(TestDatabase kind) {
        database = kind.create().run(Music.SCHEMA).run("""
                insert into artist (id, name) values (1, 'Nova');
                insert into album (id, title, mood, artist_id) values (1, 'Dawn', 'CALM', 1), (2, 'Dusk', null, 1),
                    (3, 'Found', null, null);
                insert into track (name, unit_price, album_id) values ('a', 0.99, 1), ('b', 1.50, 1), ('c', null, 1),
                    ('d', 2, 2);
                insert into tag values ('live');
                insert into album_tag values (1, 'live'), (2, 'live');
                insert into genre (id, name, parent_id) values (1, 'music', null), (2, 'rock', 1), (3, 'punk', 2)
                """);
        store = Music.store(database);
    }

    @AfterEach
    void close() {
        database.close();
    }

    @Test
    void includesPageWhatTheComponentsName() {
        List<AlbumView> albums = store.select(
                Select.from(Album.TYPE)
                        .limit(20)
                        .include(
                                Album.TRACKS,
                                tracks -> tracks.orderBy(Track.NAME.descending())
                                        .limit(2)
                                        .withTotal()),
                AlbumView.class);

        assertThat(albums).extracting(AlbumView::title).containsExactly("Dawn", "Dusk", "Found");
        assertThat(albums.get(0).tracks())
                .isEqualTo(Paged.of(
                                List.of(new TrackView("c", null), new TrackView("b", new BigDecimal("1.50"))),
                                0,
                                2,
                                true)
                        .withTotal(3L));
        assertThat(albums.get(0).artist())
                .isEqualTo(new ArtistView("Nova"))
                .isSameAs(albums.get(1).artist());
        assertThat(albums.get(2).artist()).isNull();
    }

    @Test
    void readsNoColumnThatTheRecordLacks() {
        Recording read = database.record(() -> store.select(ALBUMS.referenceDepth(2), AlbumView.class));

        assertThat(read.statements()).hasSizeBetween(2, 3);
        assertThat(String.join("\n", read.statements()).toLowerCase(Locale.ROOT))
                .contains("title", "unit_price")
                .doesNotContain("stars", "mood", "version", "tag");
    }

    @Test
    void convertsValuesAndFillsEveryKindOfContainer() {
        record Tag(String code) {}
        record Rich(long id, short stars, Optional<Mood> mood, Optional<ArtistView> artist, Set<Tag> tags) {}

        assertThat(store.select(ALBUMS.where(Album.TITLE.notEqualTo("Dusk")), Rich.class))
                .containsExactly(
                        new Rich(
                                1,
                                (short) 3,
                                Optional.of(Mood.CALM),
                                Optional.of(new ArtistView("Nova")),
                                Set.of(new Tag("live"))),
                        new Rich(3, (short) 3, Optional.empty(), Optional.empty(), Set.of()));
    }

    @Test
    void aDerivedAttributeGetsSourcesThatTheRecordLacks() {
        record Id(int id) {}
        record Credited(String credit, Id artist) {}

        assertThat(store.select(ALBUMS.limit(1), Credited.class))
                .containsExactly(new Credited("Dawn by Nova", new Id(1)));
    }

    @Test
    void everyEndingTakesAClass() {
        record Title(String title) {}

        Paged<Title> first = store.page(ALBUMS.limit(2), Title.class);
        assertThat(store.page(ALBUMS.limit(2).after(first.next().orElseThrow()), Title.class))
                .containsExactly(new Title("Found"));
        assertThat(store.selectSingle(Select.from(Artist.TYPE), ArtistView.class))
                .isEqualTo(new ArtistView("Nova"));
        assertThat(store.find(store.domain().key(Album.TYPE, 2), Title.class)).contains(new Title("Dusk"));
        assertThat(store.find(store.domain().key(Album.TYPE, 9), Title.class)).isEmpty();
        assertThat(store.trySelect(ALBUMS, ArtistView.class).successful()).isFalse();
        try (Stream<AlbumView> albums = store.stream(ALBUMS, AlbumView.class)) {
            assertThat(albums.map(album -> album.tracks().items().size())).containsExactly(3, 1, 0);
        }
        assertThat(store.select(
                        "select * from album where id > ? order by id desc", List.of(1), ALBUMS, AlbumView.class))
                .extracting(album -> album.title() + album.tracks().items().size())
                .containsExactly("Found0", "Dusk1");
        assertThatThrownBy(() -> store.select("select id from album", List.of(), ALBUMS, Title.class))
                .hasMessage("Title.title needs album.title, which the SQL does not select");
    }

    @Test
    void aRecordThatContainsItselfNeedsADepth() {
        Branch oneLevel = new Branch("music", List.of(new Branch("rock", null)));

        assertThatThrownBy(() -> store.select(MUSIC, Branch.class))
                .hasMessageContainingAll("Branch contains itself", "Branch.genresByParent", "followDepth");
        assertThat(store.select(MUSIC.followDepth(1), Branch.class)).containsExactly(oneLevel);
        assertThat(store.select(MUSIC.include(Genre.CHILDREN), Branch.class)).containsExactly(oneLevel);
        assertThat(store.select(Select.from(Genre.TYPE).followDepth(1), Branch.class))
                .startsWith(oneLevel);
        assertThat(store.selectSingle(MUSIC.follow(Genre.CHILDREN), Branch.class))
                .isEqualTo(new Branch("music", List.of(new Branch("rock", List.of(new Branch("punk", List.of()))))));
    }

    record Maker(String name, List<Made> albums) {}

    record Made(String title, Maker artist) {}

    @Test
    void recordsMayContainEachOther() {
        record Song(String name, Made album) {}

        assertThat(store.select(Select.from(Track.TYPE).limit(1).followDepth(2), Song.class))
                .containsExactly(new Song(
                        "a",
                        new Made("Dawn", new Maker("Nova", List.of(new Made("Dawn", null), new Made("Dusk", null))))));
    }

    @Test
    void aLoopInTheRowsIsCutByTheDepthOrNamed() {
        database.run("update genre set parent_id = 2 where id = 1");

        assertThat(store.selectSingle(MUSIC.followDepth(2), Lineage.class))
                .isEqualTo(new Lineage("music", new Lineage("rock", new Lineage("music", null))));
        assertThatThrownBy(() -> store.select(MUSIC.follow(Genre.PARENT), Lineage.class))
                .hasMessageContainingAll("loop", "genre", "followDepth");
    }

    @Test
    void aRecordThatDoesNotFitFailsBeforeAnyStatement() {
        record Misspelt(String titel) {}
        record WrongClass(LocalDate title) {}
        record NotMany(TrackView tracks) {}
        record NotOne(List<ArtistView> artist) {}
        record NotRecords(List<String> tracks) {}
        record Title(String title) {}

        Recording refused = database.record(() -> {
            assertRefused(
                    ALBUMS, Misspelt.class, "Misspelt", "album has no attribute 'titel'", "Did you mean 'title'?");
            assertRefused(ALBUMS, WrongClass.class, "WrongClass.title holds LocalDate, but album.title holds String");
            assertRefused(ALBUMS, NotMany.class, "album.tracks is a to-many", "NotMany.tracks");
            assertRefused(ALBUMS, NotOne.class, "album.artist is a to-one", "NotOne.artist");
            assertRefused(ALBUMS, NotRecords.class, "NotRecords.tracks", "no ClassMapping of it for track");
            assertRefused(ALBUMS.include(Album.TAGS), Title.class, "album.tags, but Title has no place for it");
            assertRefused(ALBUMS.include(Album.TYPE.toMany("traks")), Title.class, "Did you mean 'tracks'?");
            assertRefused(ALBUMS.attributes(Album.TITLE), Title.class, "Title says which attributes are read");
        });
        assertThat(refused.statements()).isEmpty();
    }

    private void assertRefused(Select select, Class<?> resultClass, String... message) {
        assertThatThrownBy(() -> store.select(select, resultClass))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContainingAll(message);
    }

    @Test
    void aValueThatAComponentCannotHoldIsNamed() {
        record Primitive(int artistId) {}
        record Whole(Integer unitPrice) {}

        assertThatThrownBy(() -> store.select(ALBUMS, Primitive.class))
                .isInstanceOf(TypeMismatchDataAccessException.class)
                .hasMessageContainingAll("Primitive.artistId", "album.artistId", "is null");
        assertThatThrownBy(() -> store.select(Select.from(Track.TYPE), Whole.class))
                .hasMessageContainingAll("Whole.unitPrice", "must be a whole number");
    }
}
