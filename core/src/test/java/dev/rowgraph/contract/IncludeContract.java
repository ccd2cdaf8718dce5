package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.ToMany;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Label;
import dev.rowgraph.contract.Music.Person;
import dev.rowgraph.contract.Music.Play;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;

abstract class IncludeContract extends MusicTest<EntityStore> {
    private static final Select ARTISTS = Select.from(Artist.TYPE);
    private static final Select TRACKS = Select.from(Track.TYPE);

    IncludeContract(Subject<EntityStore> subject) {
        super(subject);
        addSample();
    }

    /** For each parent, its members' values and the paging facts. */
    private List<String> pages(Select parents, ToMany relation, Column<?> shown, UnaryOperator<Select> refine) {
        return store.select(parents.include(relation, refine)).stream()
                .map(parent -> parent.page(relation)
                        .map(member -> String.valueOf(member.get(shown)))
                        .toString())
                .toList();
    }

    private List<String> albums(UnaryOperator<Select> refine) {
        return pages(ARTISTS, Artist.ALBUMS, Album.TITLE, refine);
    }

    @Test
    void offsetLimitOrderAndConditionApplyToEachParent() {
        assertThat(albums(all -> all)).containsExactly("[Dawn, Blue, Coast, Aster]", "[Xeno, Yarn]", "[]");
        assertThat(albums(all -> all.limit(2))).containsExactly("[Dawn, Blue] and more", "[Xeno, Yarn]", "[]");
        assertThat(albums(all -> all.offset(2))).containsExactly("[Coast, Aster] from 2", "[] from 2", "[] from 2");
        assertThat(albums(all -> all.orderBy(Album.STARS.descending()).offset(1).limit(2)))
                .containsExactly("[Dawn, Aster] from 1 and more", "[Yarn] from 1", "[] from 1");
        assertThat(albums(all -> all.where(Album.STARS.lessThan(4).or(Album.TAGS.any(Tag.CODE.equalTo("rare"))))
                        .limit(2)))
                .containsExactly("[Dawn, Blue] and more", "[Yarn]", "[]");
        assertThat(albums(all ->
                        all.orderBy(Album.LABEL.orderBy(Label.NAME.ascending())).limit(3)))
                .containsExactly("[Dawn, Aster, Coast] and more", "[Xeno, Yarn]", "[]");
    }

    @Test
    void eachCollectionHasItsTotalOnRequest() {
        assertThat(albums(all -> all.limit(1).withTotal())).containsExactly("[Dawn] of 4", "[Xeno] of 2", "[] of 0");
        assertThat(albums(all -> all.limit(0).withTotal())).containsExactly("[] of 4", "[] of 2", "[] of 0");
        assertThat(albums(all ->
                        all.where(Album.STARS.isNotNull()).offset(2).limit(5).withTotal()))
                .containsExactly("[Aster] from 2 of 3", "[] from 2 of 2", "[] from 2 of 0");
    }

    @Test
    void pagesThroughJunctionsCompositeKeysAndTablesWithoutAKey() {
        assertThat(pages(
                        Select.from(Tag.TYPE),
                        Tag.ALBUMS,
                        Album.TITLE,
                        all -> all.orderBy(Album.TITLE.ascending()).limit(1).withTotal()))
                .containsExactly("[Blue] of 2", "[Dawn] of 2", "[Dawn] of 1");
        assertThat(pages(
                        Select.from(Task.TYPE).where(Task.PARENT.isNull()),
                        Task.SUBTASKS,
                        Task.TITLE,
                        all -> all.limit(1)))
                .containsExactly("[Draft] and more", "[Pack]");
        assertThat(pages(
                        TRACKS.limit(2),
                        Track.PLAYS,
                        Play.LISTENER,
                        all -> all.orderBy(Play.LISTENER.ascending()).limit(2)))
                .containsExactly("[ann, ann] and more", "[null]");
    }

    @Test
    void includesNestAndARepeatedIncludeRefinesTheFirst() {
        Entity nova = store.select(ARTISTS.include(Artist.ALBUMS, albums -> albums.limit(1))
                        .include(
                                Artist.ALBUMS,
                                albums -> albums.include(
                                        Album.TRACKS,
                                        tracks -> tracks.offset(1).limit(1).include(Track.GENRE))))
                .get(0);

        assertThat(nova.get(Artist.ALBUMS)).hasSize(1);
        Entity two = nova.get(Artist.ALBUMS).get(0).get(Album.TRACKS).get(0);
        assertThat(two.get(Track.GENRE).get(Genre.NAME)).isEqualTo("Rock");
    }

    @Test
    void loadsToOnesFromEitherSideForFewRowsAndForMany() {
        for (UnaryOperator<Select> size :
                List.<UnaryOperator<Select>>of(few -> few.limit(10), many -> many.limit(1000))) {
            assertThat(store.select(size.apply(TRACKS).include(Track.ALBUM, album -> album.include(Album.ARTIST))))
                    .map(track -> track.optional(Track.ALBUM)
                            .map(album -> album.get(Album.ARTIST).get(Artist.NAME))
                            .orElse("none"))
                    .containsExactly("Nova", "Nova", "Nova", "Nova", "Orbit", "none");
            assertThat(store.select(size.apply(ARTISTS).include(Artist.PORTRAIT)))
                    .map(artist -> artist.optional(Artist.PORTRAIT).isPresent())
                    .containsExactly(true, false, false);
        }
    }

    @Test
    void anIncludeGetsTheColumnsThatItNeeds() {
        Entity one = store.select(
                        TRACKS.attributes(Track.NAME).include(Track.ALBUM, album -> album.attributes(Album.TITLE)))
                .get(0);

        assertThat(one.get(Track.ALBUM).get(Album.TITLE)).isEqualTo("Dawn");
        assertThat(one.get(Track.ALBUM).contains(Album.STARS)).isFalse();
    }

    @Test
    void whatWasNotIncludedIsAnErrorThatNamesTheInclude() {
        Entity dawn = load(key(Album.TYPE, 1));

        assertThatIllegalStateException()
                .isThrownBy(() -> dawn.get(Album.TRACKS))
                .withMessageContaining("include(tracks)");
        assertThatIllegalStateException()
                .isThrownBy(() -> dawn.get(Album.ARTIST))
                .withMessageContaining("include(artist)");
    }

    @Test
    void aToOneCannotBePaged() {
        assertThatThrownBy(() -> store.select(TRACKS.include(Track.ALBUM, album -> album.limit(1))))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("album");
    }

    @Test
    void takesOneStatementForTheRootAndOneForEachRelation() {
        Select tree = ARTISTS.include(
                Artist.ALBUMS,
                albums -> albums.limit(3).include(Album.TAGS).include(Album.TRACKS, tracks -> tracks.limit(2)));

        assertThat(statements(() -> store.select(tree))).hasSize(4);
        assertThat(statements(() -> store.select(tree.limit(1)))).hasSize(4);
        assertThat(statements(() -> store.select(tree.include(Artist.ALBUMS, Select::withTotal))))
                .hasSize(5);
        assertThat(statements(() -> store.select(tree.where(Artist.ID.equalTo(99)))))
                .hasSize(1);
    }

    @Test
    void aRowIsOneInstanceWithinAnInclude() {
        for (Select tracks : List.of(TRACKS, TRACKS.limit(10))) {
            List<Entity> loaded = store.select(tracks.include(Track.GENRE));
            assertThat(loaded.get(0).get(Track.GENRE)).isSameAs(loaded.get(3).get(Track.GENRE));
        }
        List<Entity> albums = store.select(Select.from(Album.TYPE).include(Album.TAGS, tags -> tags.limit(1)));
        assertThat(albums.get(0).get(Album.TAGS).get(0))
                .isSameAs(albums.get(1).get(Album.TAGS).get(0));
    }

    @Test
    void twoPathsToOneRowHaveTheirOwnPaging() {
        Entity nova = store.select(ARTISTS.include(
                        Artist.ALBUMS,
                        albums -> albums.limit(1)
                                .include(
                                        Album.ARTIST,
                                        artist -> artist.include(Artist.ALBUMS, again -> again.limit(3)))))
                .get(0);

        assertThat(nova.get(Artist.ALBUMS)).hasSize(1);
        assertThat(nova.get(Artist.ALBUMS).get(0).get(Album.ARTIST).get(Artist.ALBUMS))
                .hasSize(3);
    }

    @Test
    void loadsToOnesToTheReferenceDepth() {
        Entity shallow = store.select(TRACKS.referenceDepth(1)).get(0);
        Entity deep = store.select(TRACKS.referenceDepth(2)).get(0);

        assertThat(store.select(TRACKS).get(0).contains(Track.ALBUM)).isFalse();
        assertThat(shallow.get(Track.ALBUM).contains(Album.ARTIST)).isFalse();
        assertThat(deep.get(Track.ALBUM).get(Album.ARTIST).get(Artist.NAME)).isEqualTo("Nova");
        assertThat(store.select(TRACKS.referenceDepth(2).attributes(Track.ALBUM_ID))
                        .get(0)
                        .contains(Track.ALBUM))
                .isFalse();
    }

    private void addPeople() {
        database.run("""
                insert into person (id, name, boss_id) values (1, 'Ada', null);
                insert into person (id, name, boss_id) values (2, 'Ben', 1), (3, 'Cy', 1);
                insert into person (id, name, boss_id) values (4, 'Di', 2), (5, 'Ed', 2), (6, 'Flo', 3);
                insert into person (id, name, boss_id) values (7, 'Gus', 4)
                """);
    }

    private static String tree(Entity person) {
        return person.get(Person.NAME)
                + (person.contains(Person.REPORTS) ? person.page(Person.REPORTS).map(IncludeContract::tree) : "?");
    }

    @Test
    void followsARelationToADepthWithItsOwnPaging() {
        addPeople();
        Select ada = Select.byKey(key(Person.TYPE, 1));

        assertThat(tree(store.selectSingle(ada.follow(Person.REPORTS).followDepth(2))))
                .isEqualTo("Ada[Ben[Di?, Ed?], Cy[Flo?]]");
        assertThat(tree(store.selectSingle(
                        ada.follow(Person.REPORTS, reports -> reports.limit(1)).followDepth(3))))
                .isEqualTo("Ada[Ben[Di[Gus?]] and more] and more");
    }

    @Test
    void followsARelationToItsEndWithOneStatementForEachLevel() {
        addPeople();
        Select ada = Select.byKey(key(Person.TYPE, 1)).follow(Person.REPORTS);

        assertThat(tree(store.selectSingle(ada))).isEqualTo("Ada[Ben[Di[Gus[]], Ed[]], Cy[Flo[]]]");
        assertThat(statements(() -> store.select(ada))).hasSize(5);
    }

    @Test
    void followsRelationsOfSeveralTypesBackToTheSameRoot() {
        Entity blue = store.selectSingle(Select.byKey(key(Album.TYPE, 2)).follow(Album.TAGS, Tag.ALBUMS));

        List<Entity> live = blue.get(Album.TAGS).get(0).get(Tag.ALBUMS);
        assertThat(live.get(1)).isSameAs(blue);
        assertValues(Album.TITLE, live.get(0).get(Album.TAGS).get(1).get(Tag.ALBUMS))
                .containsExactly("Dawn", "Xeno");
    }
}
