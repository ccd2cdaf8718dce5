package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.EntityStore;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Records, which a store gets through its entity operations. */
abstract class RecordContract extends MusicTest<EntityStore> {
    record Disc(Integer id, String title, Integer stars) {}

    record Band(Integer id, String name, List<Disc> albums) {}

    record Name(Integer id, String name, String country) {}

    RecordContract(Subject<EntityStore> subject) {
        super(subject);
    }

    @Test
    void insertsAGraphAndReadsItBack() {
        Band stored = store.insert(
                Artist.TYPE, new Band(null, "Nova", List.of(new Disc(null, "Dawn", null), new Disc(null, "Dusk", 5))));

        assertThat(stored.albums()).extracting(Disc::stars).containsExactly(3, 5);
        assertThat(store.select(
                        Select.from(Artist.TYPE)
                                .include(Artist.ALBUMS, albums -> albums.orderBy(Album.TITLE.ascending())),
                        Band.class))
                .containsExactly(stored);
    }

    @Test
    void updatesUpsertsAndDeletesByKey() {
        int id = store.upsert(Artist.TYPE, new Name(null, "Nova", "NO")).id();

        store.update(Artist.TYPE, new Name(id, "Orbit", null));
        assertStored("select name, country from artist").containsExactly("Orbit null");

        Name pale = store.upsert(Artist.TYPE, new Name(id, "Pale", "SE"));
        assertStored("select name, country from artist").containsExactly("Pale SE");

        store.delete(Artist.TYPE, pale);
        assertStored("select name from artist").isEmpty();
        assertThatThrownBy(() -> store.update(Artist.TYPE, pale)).isInstanceOf(ConflictException.class);
    }

    @Test
    void anUpdateRefusesNewMembersAndShowsTheStoredValuesOfTheOthers() {
        record Title(String title) {}
        record Titles(int id, String name, List<Title> albums) {}
        Band nova = store.insert(Artist.TYPE, new Band(null, "Nova", List.of(new Disc(null, "Dawn", 5))));
        Disc dawn = nova.albums().get(0);
        Disc foreign = store.insert(Artist.TYPE, new Band(null, "Orbit", List.of(new Disc(null, "Xeno", 1))))
                .albums()
                .get(0);

        assertThat(List.of(
                        new Band(nova.id(), "Lost", List.of(dawn, new Disc(null, "Dusk", 1))),
                        new Band(nova.id(), "Lost", List.of(foreign)),
                        new Titles(nova.id(), "Lost", List.of(new Title("Dawn"), new Title("Dawn")))))
                .allSatisfy(record -> assertThatThrownBy(() -> store.update(Artist.TYPE, record))
                        .isInstanceOf(InvalidDataAccessApiUsageException.class)
                        .hasMessageContaining("albums"));
        assertStored("select name from artist").containsExactlyInAnyOrder("Nova", "Orbit");

        assertThat(store.update(Artist.TYPE, new Band(nova.id(), "Pale", List.of(new Disc(dawn.id(), "Unwritten", 0)))))
                .isEqualTo(new Band(nova.id(), "Pale", List.of(dawn)));
        Titles titles = new Titles(nova.id(), "Nova", List.of(new Title("Dawn")));
        assertThat(store.update(Artist.TYPE, titles)).isEqualTo(titles);
    }

    record Imprint(String code, String name) {}

    record Release(Integer id, String title, Integer stars, Integer artistId, Imprint label) {}

    record Catalogue(Integer id, String name, String country, List<Release> albums) {}

    @Test
    void savesWhatIsNewAndWhatHasChangedAndLeavesAbsentMembers() {
        store.insert(label("emr", "Emerald"));
        Imprint byKey = new Imprint("emr", null);
        Catalogue first = store.save(
                Artist.TYPE,
                new Catalogue(
                        null,
                        "Nova",
                        "NO",
                        List.of(
                                new Release(null, "Dawn", null, null, byKey),
                                new Release(null, "Dusk", 5, null, byKey))));
        assertThat(first.albums()).extracting(Release::stars).containsExactly(3, 5);
        assertThat(store.save(Artist.TYPE, first)).isEqualTo(first);

        Release changed = new Release(first.albums().get(0).id(), "Dawn II", null, null, null);
        Catalogue second = store.save(
                Artist.TYPE,
                new Catalogue(first.id(), "Orbit", null, List.of(changed, new Release(null, "Noon", 1, null, byKey))));

        assertThat(second.albums().get(0)).isEqualTo(new Release(changed.id(), "Dawn II", null, first.id(), null));
        assertThat(second.albums().get(1).id()).isNotNull();
        assertStored("select name, country from artist").containsExactly("Orbit null");
        assertStored("select title, stars, label_code from album")
                .containsExactlyInAnyOrder("Dawn II null null", "Dusk 5 emr", "Noon 1 emr");
        assertStored("select name from label").containsExactly("Emerald");
    }

    record Balance(int id, String holder, int balance, Integer version) {}

    @Test
    void savesByAKeyOfItsOwnAndNoticesAStaleVersion() {
        Balance opened = store.save(Account.TYPE, new Balance(7, "Ada", 10, null));
        Balance raised = store.save(Account.TYPE, new Balance(7, "Ada", 20, opened.version()));

        assertThat(raised.version()).isEqualTo(opened.version() + 1);
        assertThatThrownBy(() -> store.save(Account.TYPE, opened)).isInstanceOf(ConflictException.class);
        assertStored("select balance from account").containsExactly("20");
    }

    @Test
    void doesNotSaveADeletedRowBack() {
        Name nova = store.save(Artist.TYPE, new Name(null, "Nova", "NO"));
        store.deleteById(Artist.TYPE, nova.id());

        assertThatThrownBy(() -> store.save(Artist.TYPE, nova)).isInstanceOf(ConflictException.class);
        assertStored("select name from artist").isEmpty();
    }

    @Test
    void anUpdateTakesARecordWithManyMembers() {
        List<Disc> discs =
                Stream.generate(() -> new Disc(null, "Dawn", 1)).limit(250).toList();
        Band nova = store.insert(Artist.TYPE, new Band(null, "Nova", discs));
        Band renamed = new Band(nova.id(), "Pale", nova.albums());

        assertThat(store.update(Artist.TYPE, renamed)).isEqualTo(renamed);
    }
}
