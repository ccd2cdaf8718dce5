package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.InsertResult;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Band;
import dev.rowgraph.contract.Music.Disc;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Label;
import dev.rowgraph.contract.Music.Musician;
import dev.rowgraph.contract.Music.Output;
import dev.rowgraph.contract.Music.Person;
import dev.rowgraph.contract.Music.Play;
import dev.rowgraph.contract.Music.Portrait;
import dev.rowgraph.contract.Music.Ring;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.testsupport.Capability;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

/** Inserts of graphs that are new throughout. */
abstract class InsertContract extends MusicTest<EntityStore> {
    InsertContract(Subject<EntityStore> subject) {
        super(subject);
    }

    @Test
    void storesAllThatIsReachableAndWritesTheKeysBack() {
        Entity track = with(with(track("One"), Track.SECONDS, 7), Track.GENRE, genre("Ambient"));
        Entity disc = entity(Disc.TYPE).with(Disc.NR, 1).build();
        Entity portrait = entity(Portrait.TYPE).with(Portrait.URL, "nova.png").build();
        Entity album = album("Dawn", track).toBuilder()
                .with(Album.ARTIST, with(artist("Nova"), Artist.PORTRAIT, portrait))
                .with(Album.LABEL, label("emr", "Emerald"))
                .with(Album.TAGS, List.of(tag("live")))
                .with(Album.DISCS, List.of(disc))
                .build();

        assertThat(store.insert(album)).isSameAs(album);

        assertStored("""
                select t.name, g.name, a.title, r.name, p.url, a.label_code, j.tag_code, d.nr
                from track t join genre g on g.id = t.genre_id join album a on a.id = t.album_id
                join artist r on r.id = a.artist_id join portrait p on p.artist_id = r.id
                join album_tag j on j.album_id = a.id join disc d on d.album_id = a.id
                """).containsExactly("One Ambient Dawn Nova nova.png emr live 1");
        assertThat(List.of(album, track, disc, portrait)).allSatisfy(entity -> {
            assertThat(entity.exists()).isTrue();
            assertThat(entity.modified()).isFalse();
            assertThat(reload(entity).equalValues(entity)).isTrue();
        });
        assertThat(album.get(Album.STARS)).isEqualTo(3);
        assertThat(track.get(Track.MILLIS)).isEqualTo(7000);
        assertThat(track.get(Track.ALBUM_ID)).isEqualTo(album.get(Album.ID));
    }

    @Test
    void eachRowOfABatchGetsItsOwnKeyAndItsOwnDefault() {
        List<Entity> albums = List.of(
                album("absent"),
                with(album("null"), Album.STARS, null),
                with(album("given"), Album.STARS, 5),
                album("again"));

        store.insert(with(artist("Nova"), Artist.ALBUMS, albums));

        assertValues(Album.STARS, albums).containsExactly(3, null, 5, 3);
        assertStored("select id, title, stars from album")
                .containsExactlyInAnyOrderElementsOf(albums.stream()
                        .map(album -> album.get(Album.ID) + " " + album.get(Album.TITLE) + " " + album.get(Album.STARS))
                        .toList());
    }

    @Test
    void insertsARowOnceHoweverManyPathsReachIt() {
        Entity ambient = genre("Ambient");
        Entity one = with(track("One"), Track.GENRE, ambient);
        Entity dawn = with(album("Dawn", one, with(track("Two"), Track.GENRE, ambient)), Album.ARTIST, artist("Nova"));
        one.set(Track.ALBUM, dawn);

        assertThat(store.insertAll(List.of(one, dawn, one))).containsExactly(one, dawn, one);

        assertStored("select name from genre").hasSize(1);
        assertStored("select title from album").hasSize(1);
        assertStored("select name from track").hasSize(2);
    }

    @Test
    void twoObjectsWithOneKeyAreOneRow() {
        Entity twin = label("emr", "Emerald");

        store.insert(artist(
                "Nova", with(album("a"), Album.LABEL, label("emr", "Emerald")), with(album("b"), Album.LABEL, twin)));

        assertStored("select code from label").containsExactly("emr");
        assertStored("select label_code from album").containsExactly("emr", "emr");
        assertThat(twin.exists()).isTrue();
    }

    @Test
    void twoObjectsWithOneKeyMayNotDisagree() {
        Entity nova = artist(
                "Nova",
                with(album("a"), Album.LABEL, label("emr", "Emerald")),
                with(album("b"), Album.LABEL, label("emr", "Other")));

        assertViolations(() -> store.insert(nova)).containsExactly("/albums/1/label/name rowgraph.contradiction");
    }

    @Test
    void aRootWhoseKeyIsTakenIsADuplicate() {
        store.insertAll(List.of(label("emr", "Emerald"), genre("Rock"), task("a", 1, "Plan")));

        assertThatExceptionOfType(DuplicateException.class)
                .isThrownBy(() -> store.insert(label("emr", "Other")))
                .satisfies(duplicate -> assertThat(duplicate.columns()).containsExactly(Label.CODE));
        assertThatExceptionOfType(DuplicateException.class)
                .isThrownBy(() -> store.insert(genre("Rock")))
                .satisfies(duplicate -> assertThat(duplicate.columns()).containsExactly(Genre.NAME));
        assertThatExceptionOfType(DuplicateException.class)
                .isThrownBy(() -> store.insert(task("a", 1, "Plan")))
                .satisfies(duplicate -> assertThat(duplicate.columns()).containsExactly(Task.PROJECT, Task.NR));
        assertStored("select name from label").containsExactly("Emerald");
    }

    @Test
    void insertingAStoredEntityAgainIsADuplicate() {
        Entity nova = store.insert(artist("Nova"));

        assertThatThrownBy(() -> store.insert(nova)).isInstanceOf(DuplicateException.class);
        assertThat(nova.exists()).isTrue();
    }

    @Test
    void breaksACycleAtANullableForeignKey() {
        Entity ada = person("Ada");
        Entity own = person("Own");
        ada.set(Person.BOSS, with(person("Ben"), Person.BOSS, ada));
        own.set(Person.BOSS, own);
        Entity lead = entity(Musician.TYPE).with(Musician.NAME, "Lead").build();
        Entity band = entity(Band.TYPE)
                .with(Band.NAME, "Trio")
                .with(Band.LEADER, lead)
                .with(Band.MUSICIANS, List.of(lead))
                .build();

        store.insertAll(List.of(ada, own, band));

        assertStored("select p.name, b.name from person p join person b on b.id = p.boss_id")
                .containsExactlyInAnyOrder("Ada Ben", "Ben Ada", "Own Own");
        assertStored("select m.name from band b join musician m on m.id = b.leader_id and m.band_id = b.id")
                .containsExactly("Lead");
        assertThat(own.get(Person.BOSS_ID)).isEqualTo(own.get(Person.ID));
        assertThat(band.key(Band.LEADER)).isEqualTo(lead.key());
    }

    @Test
    void breaksACycleOfCompositeKeysThatShareAColumn() {
        Entity first = task("a", 1, "Plan");
        first.set(Task.PARENT, with(task("a", 2, "Draft"), Task.PARENT, first));

        store.insert(first);

        assertStored("select project, nr, parent_nr from task").containsExactlyInAnyOrder("a 1 2", "a 2 1");
    }

    @Test
    void namesACycleThatCannotBeStored() {
        Entity first = entity(Ring.TYPE).with(Ring.ID, 1).build();
        first.set(
                Ring.NEXT,
                entity(Ring.TYPE).with(Ring.ID, 2).with(Ring.NEXT, first).build());

        assertThatThrownBy(() -> store.insert(first))
                .isInstanceOf(ValidationException.class)
                .hasMessageContainingAll("cycle", "ring.next");

        store.insert(with(first, Ring.NEXT, first));
        assertStored("select id, next_id from ring").containsExactly("1 1");
    }

    @Test
    void ordersRowsThatReferToEachOtherByPlainValues() {
        store.insertAll(List.of(
                with(task("a", 3, "Last"), Task.PARENT_NR, 2),
                with(task("a", 2, "Middle"), Task.PARENT_NR, 1),
                task("a", 1, "First")));

        assertStored("select nr from task").hasSize(3);
    }

    @Test
    void statementsGrowWithTypesAndLevelsNotWithRows() {
        database.assume(Capability.BULK_STATEMENTS);
        IntFunction<Entity> graph = size -> with(
                artist("Nova"),
                Artist.ALBUMS,
                IntStream.range(0, size)
                        .mapToObj(
                                i -> with(album("a", track("x"), track("y")), Album.TAGS, List.of(tag(size + "-" + i))))
                        .toList());

        List<String> small = statements(() -> store.insert(graph.apply(2)));

        assertThat(statements(() -> store.insert(graph.apply(60)))).hasSameSizeAs(small);
        assertStored("select id from track").hasSize(124);
    }

    @Test
    void aFailedInsertLeavesDatabaseAndEntitiesAsTheyWereAndCanBeRepeated() {
        Entity track = with(track("One"), Track.GENRE_ID, -1);
        Entity album = album("Dawn", track);
        Entity nova = artist("Nova", album);

        assertThatThrownBy(() -> store.insert(nova)).isInstanceOf(MissingReferenceException.class);

        assertStored("select name from artist").isEmpty();
        assertThat(List.of(nova, album, track)).noneMatch(Entity::exists);
        assertThat(List.of(Album.ID, Album.ARTIST_ID, Album.STARS)).noneMatch(album::contains);

        track.remove(Track.GENRE_ID);
        store.insert(nova);
        assertStored("select t.name from track t join album a on a.id = t.album_id")
                .containsExactly("One");
    }

    @Test
    void reportsEveryViolationWithItsPathBeforeWriting() {
        Entity nova = artist(
                "x".repeat(41), album("fine"), album(null, with(track("One"), Track.PRICE, new BigDecimal("0.999"))));

        assertViolations(() -> store.insert(nova))
                .map(violation -> violation.split(" ", 2)[0])
                .containsExactlyInAnyOrder("/name", "/albums/1/title", "/albums/1/tracks/0/price");
        assertViolations(() -> store.insertAll(List.of(artist("Nova"), artist(null))))
                .containsExactly("/1/name rowgraph.required");
        assertViolations(() -> store.insert(album("No artist"))).containsExactly("/artistId rowgraph.required");
        assertStored("select name from artist").isEmpty();
    }

    @Test
    void aCheckConstraintIsAViolationToo() {
        assertViolations(() -> store.insertAll(List.of(account(1, 5), account(2, -5))))
                .containsExactly("rowgraph.constraint");
        assertStored("select id from account").isEmpty();
    }

    @Test
    void tryInsertGivesAFailureAsAValue() {
        assertThat(store.tryInsert(genre("Rock")).get().exists()).isTrue();

        InsertResult<Entity> again = store.tryInsert(genre("Rock"));
        assertThat(again.successful()).isFalse();
        assertThat(again.error()).containsInstanceOf(DuplicateException.class);
    }

    @Test
    void anImmutableGraphIsStoredAsACopy() {
        Entity given = artist("Nova", album("Dawn")).immutable();

        Entity stored = store.insert(given);

        assertThat(given.contains(Artist.ID)).isFalse();
        assertThat(stored.get(Artist.ALBUMS).get(0).get(Album.ARTIST_ID))
                .isNotNull()
                .isEqualTo(stored.get(Artist.ID));
    }

    @Test
    void equalRowsWithoutAKeyAreTwoRowsAndAViewTakesNone() {
        Entity play = entity(Play.TYPE).with(Play.LISTENER, "ann").build();

        store.insert(with(track("One"), Track.PLAYS, List.of(play, play.copy())));

        assertStored("select listener from play").containsExactly("ann", "ann");
        assertThatThrownBy(() -> store.insert(
                        entity(Output.TYPE).with(Output.ARTIST_ID, 1).build()))
                .isInstanceOf(DataAccessException.class)
                .hasMessageContaining("artist_output");
        assertThat(store.insertAll(List.of())).isEmpty();
    }
}
