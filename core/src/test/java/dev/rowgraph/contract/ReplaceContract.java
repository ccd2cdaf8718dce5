package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowgraph.ConflictException;
import dev.rowgraph.Entity;
import dev.rowgraph.Entity.Orphans;
import dev.rowgraph.EntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Replacing collections, finding nested rows by a unique key, and passing the values of such a key on. */
abstract class ReplaceContract extends MusicTest<EntityStore> {
    private static final String TRACKS = "select t.name, a.title from track t left join album a on a.id = t.album_id";
    private static final String GENRES = "select t.name, g.name, g.mood from track t join genre g on g.id = t.genre_id";

    private final Entity dawn;
    private final Entity blue;

    ReplaceContract(Subject<EntityStore> subject) {
        super(subject);
        Entity first = with(
                album("Dawn", track("One"), track("Two"), track("Three")),
                Album.TAGS,
                List.of(tag("live"), tag("mono")));
        Entity second = album("Blue", track("Four"));
        store.insert(artist("Nova", first, second));
        dawn = reload(first, Album.TRACKS, Album.TAGS);
        blue = reload(second, Album.TRACKS);
    }

    private Entity genreCalled(String name) {
        return entity(Genre.TYPE).with(Genre.NAME, name).foundBy(Genre.NAME).build();
    }

    @Test
    void membersThatAreLeftOutGoAlsoIfTheyWereNeverLoaded() {
        Entity one = with(dawn.get(Album.TRACKS).get(0), Track.NAME, "First");
        Key key = one.key();
        store.insert(with(track("Late"), Track.ALBUM, reload(dawn)));

        dawn.replace(Album.TRACKS, List.of(one, track("New")), Orphans.DELETE);
        dawn.replace(Album.TAGS, List.of(tag("mono"), tag("rare")), Orphans.UNLINK);
        store.save(dawn);

        assertStored(TRACKS).containsExactlyInAnyOrder("First Dawn", "New Dawn", "Four Blue");
        assertThat(load(key).get(Track.NAME)).isEqualTo("First");
        assertStored("select tag_code from album_tag").containsExactlyInAnyOrder("mono", "rare");
        assertStored("select code from tag").hasSize(3);
        assertValues(Track.NAME, dawn.get(Album.TRACKS)).containsExactly("First", "New");
        assertThat(dawn.modified()).isFalse();
    }

    @Test
    void anEmptyListEmptiesACollectionThatIsNotLoaded() {
        Entity album = entity(Album.TYPE).with(Album.ID, dawn.get(Album.ID)).build();
        album.replace(Album.TRACKS, List.of(), Orphans.UNLINK);
        album.replace(Album.TAGS, List.of(), Orphans.DELETE);

        store.save(album);

        assertStored(TRACKS).containsExactlyInAnyOrder("One null", "Two null", "Three null", "Four Blue");
        assertStored("select code from tag").isEmpty();
        assertThat(album.page(Album.TRACKS).hasMore()).isFalse();
    }

    @Test
    void aMemberThatMovesOrIsUnlinkedIsNotDeleted() {
        List<Entity> tracks = dawn.get(Album.TRACKS);
        Entity four = blue.get(Album.TRACKS).get(0);
        dawn.replace(Album.TRACKS, List.of(four), Orphans.DELETE);
        dawn.unlink(Album.TRACKS, tracks.get(1));
        blue.replace(
                Album.TRACKS,
                List.of(entity(Track.TYPE)
                        .with(Track.ID, tracks.get(0).get(Track.ID))
                        .build()),
                Orphans.DELETE);

        store.saveAll(List.of(dawn, blue));

        assertStored(TRACKS).containsExactlyInAnyOrder("One Blue", "Two null", "Four Dawn");
    }

    @Test
    void aPageCannotBeReplacedAndARevertForgetsTheReplacement() {
        Entity paged = store.selectSingle(Select.byKey(dawn.key()).include(Album.TRACKS, tracks -> tracks.limit(2)));
        assertThatThrownBy(() -> paged.replace(Album.TRACKS, paged.get(Album.TRACKS), Orphans.DELETE))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("page");

        dawn.replace(Album.TRACKS, List.of(), Orphans.DELETE);
        assertThat(dawn.modified()).isTrue();
        dawn.revert();
        store.save(dawn);

        assertStored(TRACKS).hasSize(4);
    }

    @Test
    void aReplacementThatCannotBeDoneChangesNothing() {
        Entity artist = reload(dawn, Album.ARTIST).get(Album.ARTIST);
        artist.replace(Artist.ALBUMS, List.of(blue), Orphans.UNLINK);
        assertViolations(() -> store.save(artist)).singleElement().asString().endsWith("rowgraph.required");
        artist.replace(Artist.ALBUMS, List.of(blue), Orphans.DELETE);
        assertThatThrownBy(() -> store.save(artist)).isInstanceOf(StillReferencedException.class);

        Entity one = dawn.get(Album.TRACKS).get(0);
        one.replace(Track.PLAYS, List.of(), Orphans.DELETE);
        assertViolations(() -> store.save(one)).containsExactly("/plays rowgraph.unlinkable");
        assertStored(TRACKS).hasSize(4);
    }

    @Test
    void aListedMemberThatHasGoneIsNoticed() {
        database.run("delete from track where name = 'Two'");
        dawn.replace(Album.TRACKS, dawn.get(Album.TRACKS).subList(0, 2), Orphans.DELETE);

        assertThatThrownBy(() -> store.save(dawn))
                .isInstanceOfAny(ConflictException.class, MissingReferenceException.class);
        assertStored(TRACKS).contains("Three Dawn");
    }

    @Test
    void aNestedRowIsFoundByAUniqueKeyOrInserted() {
        Entity rock = store.insert(genre("Rock"));
        Entity found = genreCalled("Rock");

        store.insertAll(List.of(
                with(track("A"), Track.GENRE, found),
                with(track("B"), Track.GENRE, with(genreCalled("Folk"), Genre.MOOD, "calm")),
                with(track("C"), Track.GENRE, genreCalled("Folk"))));
        store.save(with(dawn.get(Album.TRACKS).get(0), Track.GENRE, with(genreCalled("Rock"), Genre.MOOD, "loud")));

        assertThat(found.key()).isEqualTo(rock.key());
        assertStored(GENRES).containsExactlyInAnyOrder("A Rock loud", "B Folk calm", "C Folk calm", "One Rock loud");
        assertStored("select name from genre").hasSize(2);
    }

    @Test
    void aRowThatIsFoundByAUniqueKeyIsTreatedAsOneWithItsPrimaryKey() {
        store.insert(genre("Rock"));

        assertThatThrownBy(() -> store.insert(with(track("A"), Track.GENRE, genreCalled("Jazz"))))
                .isInstanceOf(MissingReferenceException.class)
                .hasMessageContaining("Jazz");
        assertThatThrownBy(
                        () -> store.insert(with(track("A"), Track.GENRE, with(genreCalled("Rock"), Genre.MOOD, "odd"))))
                .isInstanceOf(ConflictException.class);
        assertViolations(() -> store.insert(with(
                        track("A"),
                        Track.GENRE,
                        entity(Genre.TYPE).foundBy(Genre.NAME).build())))
                .containsExactly("/genre/name rowgraph.required");
        assertThatThrownBy(() -> entity(Genre.TYPE).foundBy(Genre.MOOD)).hasMessageContaining("genre.name");
    }

    @Test
    void rowsSwapTheValuesOfAUniqueKey() {
        List<Entity> genres =
                store.insertAll(List.of(with(genre("Rock"), Genre.MOOD, "1"), with(genre("Folk"), Genre.MOOD, "2")));

        store.updateAll(List.of(with(genres.get(0), Genre.NAME, "Folk"), with(genres.get(1), Genre.NAME, "Rock")));

        assertStored("select name from genre order by mood").containsExactly("Folk", "Rock");
        assertValues(Genre.NAME, genres).containsExactly("Folk", "Rock");
    }

    @Test
    void generatedKeysGoOnAfterGivenOnes() {
        assumeTrue(database.kind() != TestDatabase.DERBY, "Derby's identity is not moved");
        int next = store.insert(genre("A")).get(Genre.ID) + 1;

        store.insertAll(List.of(genre("B"), with(genre("C"), Genre.ID, next), with(genre("D"), Genre.ID, next + 20)));
        store.insert(with(genre("E"), Genre.ID, next + 10));

        assertThat(store.insert(genre("F")).get(Genre.ID)).isGreaterThan(next + 20);
    }
}
