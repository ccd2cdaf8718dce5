package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Label;
import dev.rowgraph.contract.Music.Play;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.Capability;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Updates of rows, updates by condition, and upserts. */
abstract class UpdateContract extends MusicTest<EntityStore> {
    UpdateContract(Subject<EntityStore> subject) {
        super(subject);
    }

    @Test
    void writesOnlyTheChangedColumnsAndReadsTheRowBack() {
        Entity track = store.insert(with(track("One"), Track.SECONDS, 1));
        database.run("update track set name = 'Theirs'");

        assertThat(store.update(with(track, Track.SECONDS, 2))).isSameAs(track);

        assertStored("select name, seconds from track").containsExactly("Theirs 2");
        assertThat(track.get(Track.MILLIS)).isEqualTo(2000);
        assertThat(track.modified()).isFalse();
    }

    @Test
    void doesNothingWithoutAChange() {
        Entity account = store.insert(account(1, 10));
        account.set(Account.BALANCE, 20);
        account.set(Account.BALANCE, 10);

        assertThat(statements(() -> store.update(account))).isEmpty();
    }

    @Test
    void writesOneRowAndLeavesWhatIsNested() {
        Entity dawn = album("Dawn");
        Entity nova = store.insert(artist("Nova", dawn));
        dawn.set(Album.TITLE, "Changed");
        nova.add(Artist.ALBUMS, album("Added"));

        store.update(with(nova, Artist.COUNTRY, "NO"));

        assertStored("select country, title from artist, album").containsExactly("NO Dawn");
        assertThat(dawn.modified()).isTrue();
        assertThat(nova.modified(Artist.ALBUMS)).isTrue();
    }

    @Test
    void failsIfAChangedColumnIsStaleAndCarriesTheCurrentRow() {
        Entity nova = store.insert(artist("Nova"));
        database.run("update artist set country = 'SE'");
        nova.set(Artist.COUNTRY, "NO");

        assertThatExceptionOfType(ConflictException.class)
                .isThrownBy(() -> store.update(nova))
                .satisfies(
                        conflict -> assertThat(conflict.current().orElseThrow().get(Artist.COUNTRY))
                                .isEqualTo("SE"));
        assertStored("select country from artist").containsExactly("SE");
        assertThat(nova.get(Artist.COUNTRY)).isEqualTo("NO");
        assertThat(nova.modified()).isTrue();
    }

    @Test
    void failsIfTheRowHasGoneAndThenChangesNoOtherRow() {
        List<Entity> artists = store.insertAll(List.of(artist("Nova"), artist("Gone")));
        database.run("delete from artist where name = 'Gone'");
        artists.forEach(artist -> artist.set(Artist.COUNTRY, "NO"));

        assertThatExceptionOfType(ConflictException.class)
                .isThrownBy(() -> store.updateAll(artists))
                .satisfies(conflict -> assertThat(conflict.current()).isEmpty());
        assertStored("select country from artist").containsExactly("null");
    }

    @Test
    void aVersionAloneDecidesAndCountsUp() {
        Entity mine = store.insert(account(1, 10));
        Entity theirs = reload(mine);
        database.run("update account set balance = 11");

        store.update(with(mine, Account.BALANCE, 20));

        assertThat(mine.get(Account.VERSION)).isOne();
        assertThatThrownBy(() -> store.update(with(theirs, Account.HOLDER, "Other")))
                .isInstanceOf(ConflictException.class);
        assertStored("select holder, balance, version from account").containsExactly("holder1 20 1");
    }

    @Test
    void writesAFirstValueAndAnEntityThatWasBuiltByHand() {
        Integer id = store.insert(with(artist("Nova"), Artist.COUNTRY, "SE")).get(Artist.ID);
        Entity partial = store.selectSingle(Select.from(Artist.TYPE).attributes(Artist.NAME));

        store.update(with(partial, Artist.COUNTRY, "NO"));
        store.update(entity(Artist.TYPE)
                .with(Artist.ID, id)
                .with(Artist.NAME, "By hand")
                .build());

        assertStored("select name, country from artist").containsExactly("By hand NO");
    }

    @Test
    void changesAKeyAndAToOne() {
        Entity label = store.insert(label("old", "Emerald"));
        Entity track = store.insert(with(track("One"), Track.GENRE, genre("Rock")));

        store.update(with(label, Label.CODE, "new"));
        store.update(with(track, Track.GENRE, store.insert(genre("Jazz"))));

        assertStored("select code, g.name from label, track t join genre g on g.id = t.genre_id")
                .containsExactly("new Jazz");
        assertThat(label.originalKey()).isEqualTo(key(Label.TYPE, "new"));
    }

    @Test
    void namesWhatTheNewValuesBreak() {
        Entity rock = store.insertAll(List.of(genre("Rock"), genre("Jazz"))).get(0);
        Entity label = label("emr", "Emerald");
        Entity album = with(album("Dawn"), Album.LABEL, label);
        store.insert(artist("Nova", album));

        assertThatThrownBy(() -> store.update(with(rock, Genre.NAME, "Jazz"))).isInstanceOf(DuplicateException.class);
        assertViolations(() -> store.update(with(rock, Genre.NAME, null))).containsExactly("/name rowgraph.required");
        assertThatThrownBy(() -> store.update(with(album, Album.ARTIST_ID, -1)))
                .isInstanceOf(MissingReferenceException.class);
        assertThatThrownBy(() -> store.update(with(label, Label.CODE, "new")))
                .isInstanceOf(StillReferencedException.class);
    }

    @Test
    void updatesARowWithoutAKeyOnlyIfNoOtherIsEqualToIt() {
        assume(Feature.KEYLESS_WRITES);
        addSample();
        List<Entity> plays = store.select(Select.from(Play.TYPE).orderBy(Play.LISTENER.ascending()));

        assertThatThrownBy(() -> store.update(with(plays.get(0), Play.LISTENER, "cy")))
                .isInstanceOf(ConflictException.class);
        store.update(with(plays.get(3), Play.LISTENER, "di"));

        assertStored("select listener from play").containsExactlyInAnyOrder("ann", "ann", "bob", "di");
    }

    @Test
    void updatesEveryRowThatMatches() {
        assume(Feature.INCREMENTS);
        addSample();

        assertThat(store.update(Update.where(Album.TYPE, Album.ARTIST_ID.equalTo(1))
                        .set(Album.LABEL_CODE, null)
                        .increment(Album.STARS, -1)))
                .isEqualTo(4);
        assertThat(store.update(Update.where(Album.TYPE, Album.TAGS.any(Tag.CODE.equalTo("mono")))
                        .set(Album.TITLE, "Dawn")))
                .isEqualTo(2);
        assertThat(store.update(Update.where(Album.TYPE, Album.ID.in(List.of())).set(Album.TITLE, "None")))
                .isZero();

        assertStored("select title, stars, label_code from album order by id")
                .containsExactly(
                        "Dawn 4 null", "Blue 2 null", "Coast null null", "Aster 2 null", "Dawn 4 ind", "Yarn 1 null");
    }

    @Test
    void anUpdateByConditionIsValidatedAtomicAndCountsVersionsUp() {
        assume(Feature.INCREMENTS);
        store.insertAll(List.of(account(1, 10), account(2, 5)));
        Update all = Update.where(Account.TYPE, Condition.all());

        store.update(all.increment(Account.BALANCE, 1));
        assertViolations(() -> store.update(all.set(Account.HOLDER, null)))
                .containsExactly("/holder rowgraph.required");
        assertViolations(() -> store.update(all.increment(Account.BALANCE, -7)))
                .containsExactly((database.has(Capability.CHECK_COLUMNS) ? "/balance " : "") + "rowgraph.constraint");

        assertStored("select balance, version from account order by id").containsExactly("11 1", "6 1");
    }

    @Test
    void upsertsOnThePrimaryKey() {
        store.insert(label("emr", "Emerald"));

        List<Entity> labels = store.upsertAll(List.of(label("emr", "Renamed"), label("ind", "Indigo")));

        assertThat(labels).allMatch(Entity::exists).noneMatch(Entity::modified);
        assertStored("select code, name from label").containsExactlyInAnyOrder("emr Renamed", "ind Indigo");
    }

    @Test
    void upsertsOnAUniqueKeyAndKeepsAbsentValues() {
        Entity stored = store.insert(with(genre("Rock"), Genre.MOOD, "loud"));

        Entity same = store.upsert(with(genre("Rock"), Genre.TRACKS, List.of(track("One"))), Genre.NAME);
        assertThat(same.key()).isEqualTo(stored.key());
        assertStored("select t.name, g.mood from track t join genre g on g.id = t.genre_id")
                .containsExactly("One loud");

        store.upsertAll(List.of(with(genre("Rock"), Genre.MOOD, "soft"), genre("Jazz")), Genre.NAME);
        assertStored("select name, mood from genre").containsExactlyInAnyOrder("Rock soft", "Jazz null");
    }

    @Test
    void anUpsertCountsTheVersionUpAndNeedsAUniqueKey() {
        store.insert(account(1, 10));

        assertThat(store.upsert(account(1, 20)).get(Account.VERSION)).isOne();
        assertThatThrownBy(() -> store.upsert(genre("Rock"), Genre.MOOD))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("unique key");
    }
}
