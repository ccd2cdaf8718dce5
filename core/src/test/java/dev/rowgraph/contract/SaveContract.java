package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.ToMany;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Disc;
import dev.rowgraph.contract.Music.Portrait;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Select;
import java.util.List;
import org.junit.jupiter.api.Test;

abstract class SaveContract extends MusicTest<EntityStore> {
    private static final String TRACKS = "select t.name, a.title from track t left join album a on a.id = t.album_id";

    private final Entity dawn;

    SaveContract(Subject<EntityStore> subject) {
        super(subject);
        Entity album = with(
                album("Dawn", track("One"), track("Two"), track("Three")),
                Album.TAGS,
                List.of(tag("live"), tag("mono")));
        store.insert(artist("Nova", album));
        dawn = reload(album, Album.ARTIST, Album.TRACKS, Album.TAGS);
    }

    private Entity member(ToMany relation, int index) {
        return dawn.get(relation).get(index);
    }

    @Test
    void insertsUpdatesUnlinksAndDeletesInOneCall() {
        Entity deleted = member(Album.TRACKS, 2);
        dawn.get(Album.ARTIST).set(Artist.NAME, "Renamed");
        member(Album.TRACKS, 0).set(Track.NAME, "First");
        dawn.delete(Album.TRACKS, deleted);
        dawn.unlink(Album.TRACKS, member(Album.TRACKS, 1));
        dawn.add(Album.TRACKS, track("Four"));

        assertThat(store.save(dawn)).isSameAs(dawn);

        assertStored(TRACKS).containsExactlyInAnyOrder("First Dawn", "Two null", "Four Dawn");
        assertStored("select name from artist").containsExactly("Renamed");
        assertValues(Track.NAME, dawn.get(Album.TRACKS)).containsExactly("First", "Four");
        assertThat(dawn.get(Album.TRACKS)).allMatch(Entity::exists).noneMatch(Entity::modified);
        assertThat(deleted.exists()).isFalse();
        assertThat(dawn.modified()).isFalse();
    }

    @Test
    void aGraphWithoutChangesSendsNothing() {
        assertThat(statements(() -> store.save(dawn))).isEmpty();
    }

    @Test
    void aNewRootIsInserted() {
        store.save(with(album("Blue", track("Four")), Album.ARTIST, dawn.get(Album.ARTIST)));

        assertStored(TRACKS).contains("Four Blue");
    }

    @Test
    void aMemberThatIsMerelyAbsentIsNotTouched() {
        Entity paged = store.selectSingle(Select.byKey(dawn.key()).include(Album.TRACKS, tracks -> tracks.limit(1)));
        paged.get(Album.TRACKS).get(0).set(Track.NAME, "First");

        store.save(paged);
        store.save(with(reload(dawn, Album.TRACKS), Album.TRACKS, List.of()));

        assertStored(TRACKS).containsExactlyInAnyOrder("First Dawn", "Two Dawn", "Three Dawn");
    }

    @Test
    void changesACollectionThatWasNotLoaded() {
        Entity bare = reload(dawn);
        bare.add(Album.TRACKS, track("Four"));
        bare.unlink(Album.TRACKS, member(Album.TRACKS, 0));

        store.save(bare);

        assertStored(TRACKS).containsExactlyInAnyOrder("One null", "Two Dawn", "Three Dawn", "Four Dawn");
        assertThat(bare.contains(Album.TRACKS)).isFalse();
    }

    @Test
    void addsAJunctionRowUnlessItIsThereAndUnlinksOnlyTheLink() {
        Entity bare = reload(dawn);
        bare.add(Album.TAGS, tag("live"));
        bare.add(Album.TAGS, tag("rare"));
        bare.unlink(Album.TAGS, member(Album.TAGS, 1));

        store.save(bare);

        assertStored("select tag_code from album_tag").containsExactlyInAnyOrder("live", "rare");
        assertStored("select code from tag").hasSize(3);
    }

    @Test
    void deletesAMemberOfAJunctionWithItsLink() {
        dawn.delete(Album.TAGS, member(Album.TAGS, 0));

        store.save(dawn);

        assertStored("select code from tag").containsExactly("mono");
    }

    @Test
    void deletesFirstSoThatANewRowCanTakeTheKey() {
        Entity old = entity(Disc.TYPE).with(Disc.NR, 1).with(Disc.TITLE, "Old").build();
        dawn.add(Album.DISCS, old);
        store.save(dawn);

        dawn.delete(Album.DISCS, old);
        dawn.add(
                Album.DISCS,
                entity(Disc.TYPE).with(Disc.NR, 1).with(Disc.TITLE, "New").build());
        store.save(dawn);

        assertStored("select title from disc").containsExactly("New");
    }

    @Test
    void aMemberThatIsUnlinkedAndAddedAgainStaysWhicheverInstancesStandForIt() {
        Entity one = member(Album.TRACKS, 0);
        Entity loose = store.insert(track("Loose"));
        dawn.unlink(Album.TRACKS, one);
        dawn.add(Album.TRACKS, reload(one));
        dawn.unlink(Album.TAGS, member(Album.TAGS, 0));
        dawn.add(Album.TAGS, tag("live"));
        dawn.add(Album.TRACKS, loose);
        dawn.unlink(Album.TRACKS, reload(loose));

        store.save(dawn);

        assertStored(TRACKS).containsExactlyInAnyOrder("One Dawn", "Two Dawn", "Three Dawn", "Loose null");
        assertStored("select tag_code from album_tag").containsExactlyInAnyOrder("live", "mono");
    }

    @Test
    void movesAMemberBetweenTwoCollections() {
        Entity moved = member(Album.TRACKS, 0);
        Entity blue = store.insert(with(album("Blue"), Album.ARTIST, dawn.get(Album.ARTIST)));
        dawn.unlink(Album.TRACKS, moved);
        blue.add(Album.TRACKS, moved);

        store.saveAll(List.of(dawn, blue));

        assertStored(TRACKS).containsExactlyInAnyOrder("One Blue", "Two Dawn", "Three Dawn");
    }

    @Test
    void aMemberThatIsGivenANewParentLeavesItsCollection() {
        member(Album.TRACKS, 0).set(Track.ALBUM, with(album("Blue"), Album.ARTIST, dawn.get(Album.ARTIST)));

        store.save(dawn);

        assertStored(TRACKS).containsExactlyInAnyOrder("One Blue", "Two Dawn", "Three Dawn");
        assertValues(Track.NAME, dawn.get(Album.TRACKS)).containsExactly("Two", "Three");
    }

    @Test
    void setsAndDeletesTheRowOfAOneToOne() {
        Entity nova = dawn.get(Album.ARTIST);
        Entity portrait = entity(Portrait.TYPE).with(Portrait.URL, "nova.png").build();

        store.save(with(nova, Artist.PORTRAIT, portrait));
        assertStored("select url from portrait").containsExactly("nova.png");

        nova.delete(Artist.PORTRAIT, portrait);
        store.save(nova);
        assertStored("select url from portrait").isEmpty();
        assertThat(nova.get(Artist.PORTRAIT)).isNull();
    }

    @Test
    void refusesToUnlinkWhatNeedsItsParentOrIsNoMember() {
        Entity nova = reload(dawn.get(Album.ARTIST));
        nova.unlink(Artist.ALBUMS, reload(dawn));
        dawn.delete(Album.TRACKS, store.insert(track("Loose")));

        assertViolations(() -> store.save(nova)).singleElement().asString().endsWith("/artistId rowgraph.required");
        assertThatThrownBy(() -> store.save(dawn)).isInstanceOf(MissingReferenceException.class);
        assertStored(TRACKS).contains("Loose null");
    }

    @Test
    void aFailedSaveKeepsItsRecordedChangesAndCanBeRepeated() {
        Entity broken = with(track("Four"), Track.GENRE_ID, -1);
        Entity deleted = member(Album.TRACKS, 0);
        dawn.set(Album.TITLE, "Dusk");
        dawn.delete(Album.TRACKS, deleted);
        dawn.add(Album.TRACKS, broken);

        assertThatThrownBy(() -> store.save(dawn)).isInstanceOf(MissingReferenceException.class);
        assertStored(TRACKS).containsExactlyInAnyOrder("One Dawn", "Two Dawn", "Three Dawn");
        assertThat(deleted.exists()).isTrue();

        broken.set(Track.GENRE_ID, null);
        store.save(dawn);
        assertStored(TRACKS).containsExactlyInAnyOrder("Two Dusk", "Three Dusk", "Four Dusk");
    }

    @Test
    void aStaleNestedRowFailsTheWholeSave() {
        database.run("update track set name = 'Theirs' where name = 'Two'");
        dawn.set(Album.TITLE, "Dusk");
        member(Album.TRACKS, 1).set(Track.NAME, "Mine");

        assertThatThrownBy(() -> store.save(dawn)).isInstanceOf(ConflictException.class);
        assertStored(TRACKS).contains("Theirs Dawn");
    }

    @Test
    void oneInstanceOfARowMayChangeItWhileAnotherMovesItToANewParent() {
        Entity one = with(member(Album.TRACKS, 0), Track.NAME, "First");

        store.saveAll(List.of(one, with(album("Blue", reload(one)), Album.ARTIST, dawn.get(Album.ARTIST))));

        assertStored(TRACKS).contains("First Blue");
    }

    @Test
    void twoInstancesOfOneRowBothHaveTheirChangesWritten() {
        store.saveAll(List.of(with(dawn, Album.TITLE, "Dusk"), with(reload(dawn), Album.STARS, 5)));

        assertStored("select title, stars from album").containsExactly("Dusk 5");
    }

    @Test
    void twoCopiesOfOneRowAreOneUpdateAndBothShowIt() {
        Entity first = store.insert(account(1, 10));
        Entity second = reload(first);

        store.saveAll(List.of(with(first, Account.HOLDER, "ann"), with(second, Account.BALANCE, 20)));

        assertStored("select holder, balance, version from account").containsExactly("ann 20 1");
        assertThat(List.of(first, second)).allMatch(reload(first)::equalValues).noneMatch(Entity::modified);

        store.updateAll(List.of(with(first, Account.BALANCE, 30), with(second, Account.BALANCE, 30)));
        assertStored("select balance, version from account").containsExactly("30 2");
    }

    @Test
    void twoCopiesOfOneRowMayNotDisagreeOrBeStale() {
        Entity first = store.insert(account(1, 10));
        Entity stale = reload(first);
        store.update(with(first, Account.BALANCE, 11));

        assertViolations(() -> store.saveAll(
                        List.of(with(dawn, Album.TITLE, "Dusk"), with(reload(dawn), Album.TITLE, "Noon"))))
                .containsExactly("/1/title rowgraph.contradiction");
        assertViolations(() -> store.saveAll(List.of(label("emr", "Emerald"), label("emr", "Green"))))
                .containsExactly("/1/name rowgraph.contradiction");
        assertThatThrownBy(() ->
                        store.saveAll(List.of(with(first, Account.BALANCE, 12), with(stale, Account.HOLDER, "ann"))))
                .isInstanceOf(ConflictException.class);

        assertStored("select title, holder, balance from album, account").containsExactly("Dawn holder1 11");
    }

    @Test
    void aCollectionThatWasSetShowsTheMembersThatStayedToo() {
        Entity paged = store.selectSingle(Select.byKey(dawn.key()).include(Album.TRACKS, tracks -> tracks.limit(1)));
        Entity bare = reload(dawn);

        store.save(with(dawn, Album.TRACKS, List.of(reload(member(Album.TRACKS, 1)), track("Four"))));
        store.save(with(paged, Album.TRACKS, List.of()));
        store.save(with(bare, Album.TRACKS, List.of(track("Five"))));

        assertValues(Track.NAME, dawn.get(Album.TRACKS)).containsExactly("Two", "Four", "One", "Three");
        assertValues(Track.NAME, paged.get(Album.TRACKS)).containsExactly("One");
        assertThat(paged.page(Album.TRACKS).hasMore()).isTrue();
        assertThat(bare.contains(Album.TRACKS)).isFalse();
        assertStored(TRACKS).hasSize(5).allMatch(track -> track.endsWith("Dawn"));
    }

    @Test
    void aHandBuiltCollectionOfAStoredRowIsOnlyAPart() {
        Entity byHand = with(album("Dawn", track("Four")), Album.ID, dawn.get(Album.ID));

        store.save(byHand);

        assertValues(Track.NAME, byHand.get(Album.TRACKS)).containsExactly("Four");
        assertThat(byHand.page(Album.TRACKS).hasMore()).isTrue();
    }

    @Test
    void aMemberThatAnotherCollectionTakesLeavesItsOwn() {
        Entity blue = with(album("Blue", member(Album.TRACKS, 0)), Album.ARTIST, dawn.get(Album.ARTIST));

        store.saveAll(List.of(dawn, blue));

        assertValues(Track.NAME, dawn.get(Album.TRACKS)).containsExactly("Two", "Three");
    }

    @Test
    void aChangeThatCannotBeWrittenIsDropped() {
        Entity one = with(member(Album.TRACKS, 0), Track.MILLIS, 5);

        store.save(one);

        assertThat(one.get(Track.MILLIS)).isNull();
    }

    @Test
    void aToOneThatAnotherWriterHasChangedIsUnloaded() {
        Entity orbit = store.insert(artist("Orbit"));
        database.run("update album set artist_id = " + orbit.get(Artist.ID));

        store.update(with(dawn, Album.TITLE, "Dusk"));

        assertThat(dawn.key(Album.ARTIST)).isEqualTo(orbit.key());
    }

    @Test
    void aRowThatIsUnlinkedInOnePlaceAndChangedInAnotherGetsBoth() {
        Entity one = entity(Track.TYPE)
                .with(Track.ID, member(Album.TRACKS, 0).get(Track.ID))
                .build();
        Entity blue = with(album("Blue", with(one.copy(), Track.SECONDS, 7)), Album.ARTIST, dawn.get(Album.ARTIST));
        dawn.unlink(Album.TRACKS, one);

        store.saveAll(List.of(dawn, blue));

        assertStored("select seconds, title from track join album a on a.id = album_id where name = 'One'")
                .containsExactly("7 Blue");
    }

    @Test
    void twoCollectionsCannotTakeOneRow() {
        Entity loose = store.insert(track("Loose"));
        Entity blue = store.insert(with(album("Blue"), Album.ARTIST, dawn.get(Album.ARTIST)));
        dawn.add(Album.TRACKS, loose);
        blue.add(Album.TRACKS, reload(loose));

        assertViolations(() -> store.saveAll(List.of(dawn, blue))).contains("/0/tracks/3/album rowgraph.contradiction");
        assertStored(TRACKS).contains("Loose null");
    }
}
