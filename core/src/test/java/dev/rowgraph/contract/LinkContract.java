package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Disc;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Label;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Track;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Inserts of graphs that reach stored rows. */
abstract class LinkContract extends MusicTest<EntityStore> {
    LinkContract(Subject<EntityStore> subject) {
        super(subject);
    }

    private Entity novasAlbum(String title, Entity... tracks) {
        return with(album(title, tracks), Album.ARTIST, artist("Nova"));
    }

    /** Inserts the graph, and gives the statements that came before its first row. */
    private List<String> lookUps(Entity graph) {
        return statements(() -> store.insert(graph)).stream()
                .takeWhile(sql -> !sql.contains("insert into"))
                .toList();
    }

    @Test
    void linksALoadedEntityAndLeavesItsOtherChangesForASave() {
        Entity nova = with(reload(store.insert(artist("Nova"))), Artist.NAME, "Renamed");
        Entity loose = with(reload(store.insert(track("Loose"))), Track.NAME, "Retitled");

        Entity album = store.insert(with(album("Dawn", loose), Album.ARTIST, nova));

        assertStored(
                        "select r.name, t.name from artist r join album a on a.artist_id = r.id join track t on t.album_id = a.id")
                .containsExactly("Nova Loose");
        assertThat(loose.modified(Track.NAME)).isTrue();
        assertThat(loose.modified(Track.ALBUM_ID)).isFalse();

        store.save(album);
        assertStored("select r.name, t.name from artist r, track t").containsExactly("Renamed Retitled");
    }

    @Test
    void looksUpNaturalKeysAndInsertsThoseThatAreMissing() {
        store.insert(label("emr", "Emerald"));
        Entity onlyKey = entity(Label.TYPE).with(Label.CODE, "emr").build();

        store.insert(artist(
                "Nova",
                with(album("a"), Album.LABEL, onlyKey),
                with(album("b"), Album.LABEL, label("emr", "Emerald")),
                with(album("c"), Album.LABEL, label("ind", "Indigo"))));

        assertStored("select title, label_code from album").containsExactlyInAnyOrder("a emr", "b emr", "c ind");
        assertThat(onlyKey.exists()).isTrue();
        assertThat(onlyKey.get(Label.NAME)).isEqualTo("Emerald");
    }

    @Test
    void looksUpInOneStatementForEachType() {
        store.insertAll(List.of(tag("a"), tag("b"), tag("c")));
        Entity album = with(novasAlbum("Dawn"), Album.TAGS, List.of(tag("a"), tag("b"), tag("c")));

        assertThat(lookUps(album)).hasSize(1);
    }

    @Test
    void otherValuesThanTheStoredOnesAreAConflict() {
        store.insert(label("emr", "Emerald"));

        assertThatExceptionOfType(ConflictException.class)
                .isThrownBy(() -> store.insert(with(novasAlbum("Dawn"), Album.LABEL, label("emr", "Other"))))
                .withMessageContaining("name");
        assertStored("select name from label").containsExactly("Emerald");
        assertStored("select title from album").isEmpty();
    }

    @Test
    void aBareKeyOrAGeneratedKeyThatIsNotStoredIsAMissingReference() {
        Entity bare = with(
                novasAlbum("Dawn"),
                Album.LABEL,
                entity(Label.TYPE).with(Label.CODE, "none").build());
        Entity generated = with(track("One"), Track.GENRE, with(genre("Rock"), Genre.ID, -1));

        assertThatExceptionOfType(MissingReferenceException.class)
                .isThrownBy(() -> store.insert(bare))
                .satisfies(missing -> assertThat(missing.relation()).contains(Album.LABEL));
        assertThatExceptionOfType(MissingReferenceException.class)
                .isThrownBy(() -> store.insert(generated))
                .satisfies(missing -> assertThat(missing.relation()).contains(Track.GENRE));
    }

    @Test
    void aPlainForeignKeyToNoRowIsAMissingReferenceThatNamesItsRelation() {
        assertThatExceptionOfType(MissingReferenceException.class)
                .isThrownBy(() -> store.insert(with(track("One"), Track.GENRE_ID, -1)))
                .satisfies(missing -> assertThat(missing.relation()).contains(Track.GENRE));
    }

    @Test
    void whatIsMarkedNewIsInsertedAsItIs() {
        store.insert(tag("live"));
        Entity marked = tag("live").toBuilder().asNew().build();

        assertThatThrownBy(() -> store.insert(with(novasAlbum("Dawn"), Album.TAGS, List.of(marked))))
                .isInstanceOf(DuplicateException.class);
    }

    @Test
    void whatIsMarkedNewOrTakesItsKeyFromANewParentNeedsNoLookUp() {

        Entity album = novasAlbum("Dawn").toBuilder()
                .with(Album.LABEL, label("emr", "Emerald").toBuilder().asNew().build())
                .with(Album.DISCS, List.of(entity(Disc.TYPE).with(Disc.NR, 1).build()))
                .build();

        assertThat(lookUps(album)).isEmpty();
        assertStored("select nr from disc").containsExactly("1");
    }

    @Test
    void membershipMovesAStoredChild() {
        Entity one = track("One");
        Entity two = track("Two");
        store.insert(novasAlbum("Old", one, two, track("Stays")));
        Entity byKey = entity(Track.TYPE).with(Track.ID, two.get(Track.ID)).build();

        Entity album = store.insert(novasAlbum("New", reload(one, Track.ALBUM), byKey));

        assertStored("select t.name, a.title from track t join album a on a.id = t.album_id")
                .containsExactlyInAnyOrder("One New", "Two New", "Stays Old");
        assertValues(Track.ALBUM_ID, album.get(Album.TRACKS))
                .containsOnly(album.get(Album.ID))
                .hasSize(2);
    }

    @Test
    void aPairThatBothSidesListGetsOneJunctionRow() {
        Entity live = tag("live");
        Entity album = with(novasAlbum("Dawn"), Album.TAGS, List.of(live, tag("live")));
        live.add(Tag.ALBUMS, album);

        store.insert(album);

        assertStored("select tag_code from album_tag").containsExactly("live");
    }

    @Test
    void aChildsOwnToOneWinsAndItLeavesTheCollection() {
        Entity strayed = with(track("Strayed"), Track.ALBUM, novasAlbum("Other"));

        Entity album = store.insert(novasAlbum("Dawn", strayed, track("Loyal")));

        assertStored("select t.name, a.title from track t join album a on a.id = t.album_id")
                .containsExactlyInAnyOrder("Strayed Other", "Loyal Dawn");
        assertValues(Track.NAME, album.get(Album.TRACKS)).containsExactly("Loyal");
    }

    @Test
    void aChildOfTwoCollectionsIsAContradiction() {
        Entity torn = track("Torn");

        assertViolations(() -> store.insert(artist("Nova", album("a", torn), album("b", torn))))
                .singleElement()
                .asString()
                .endsWith("rowgraph.contradiction");
    }

    @Test
    void linksImmutableStoredRows() {
        Entity nova = reload(store.insert(artist("Nova"))).immutable();
        Entity loose = reload(store.insert(track("Loose"))).immutable();

        Entity album = store.insert(with(album("Dawn", loose), Album.ARTIST, nova));

        assertThat(loose.get(Track.ALBUM_ID)).isNull();
        assertValues(Track.ALBUM_ID, album.get(Album.TRACKS)).containsExactly(album.get(Album.ID));
        assertStored("select t.name from track t join album a on a.id = t.album_id")
                .containsExactly("Loose");
    }

    @Test
    void aLoadedParentThatHasGoneIsAMissingReference() {
        Entity rock = store.insert(genre("Rock"));
        database.run("delete from genre");

        assertThatThrownBy(() -> store.insert(with(track("One"), Track.GENRE, rock)))
                .isInstanceOf(MissingReferenceException.class);
    }
}
