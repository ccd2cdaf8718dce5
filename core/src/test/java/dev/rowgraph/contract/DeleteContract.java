package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Play;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Select;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;

abstract class DeleteContract extends MusicTest<EntityStore> {
    private static final String ALBUMS = "select id from album order by id";

    DeleteContract(Subject<EntityStore> subject) {
        super(subject);
        addSample();
    }

    @Test
    void deletesByKeysOfSeveralTypesChildrenFirst() {
        store.deleteAll(
                List.of(key(Task.TYPE, "b", 1), key(Album.TYPE, 6), key(Task.TYPE, "b", 2), key(Album.TYPE, 6)));

        assertStored(ALBUMS).containsExactly("1", "2", "3", "4", "5");
        assertStored("select project from task").containsOnly("a");
    }

    @Test
    void aDeletedEntityNoLongerExists() {
        Entity yarn = load(key(Album.TYPE, 6));

        store.delete(yarn);

        assertThat(yarn.exists()).isFalse();
        assertThat(store.find(yarn.key())).isEmpty();
    }

    @Test
    void changesNothingUnlessExactlyTheseRowsGo() {
        assertThatExceptionOfType(RowNotFoundException.class)
                .isThrownBy(() -> store.deleteAll(List.of(key(Album.TYPE, 6), key(Album.TYPE, 99))))
                .satisfies(missing -> assertThat(missing.key()).isEqualTo(key(Album.TYPE, 99)));
        assertStored(ALBUMS).hasSize(6);
    }

    @Test
    void namesTheRelationThatStillRefersToARow() {
        assertThatExceptionOfType(StillReferencedException.class)
                .isThrownBy(() -> store.delete(key(Artist.TYPE, 2)))
                .satisfies(refused -> assertThat(refused.relation()).contains(Artist.ALBUMS));
        assertThatExceptionOfType(StillReferencedException.class)
                .isThrownBy(() -> store.delete(Artist.TYPE, Artist.COUNTRY.isNull()))
                .satisfies(refused -> assertThat(refused.relation()).contains(Artist.ALBUMS));
    }

    @Test
    void cascadesAlongTheNamedRelationsAndAlongAJunctionOnlyTheLinksGo() {
        store.delete(key(Artist.TYPE, 1), Artist.PORTRAIT, Artist.ALBUMS, Album.TAGS, Album.TRACKS, Track.PLAYS);

        assertStored(ALBUMS).containsExactly("5", "6");
        assertStored("select name from track").containsExactlyInAnyOrder("Five", "Loose");
        assertStored("select album_id, tag_code from album_tag").containsExactly("5 mono");
        assertStored("select code from tag").hasSize(3);
    }

    @Test
    void aCascadeThatStopsShortChangesNothing() {
        assertThatThrownBy(() -> store.delete(key(Album.TYPE, 1), Album.TAGS, Album.TRACKS))
                .isInstanceOf(StillReferencedException.class);

        assertStored("select tag_code from album_tag").hasSize(5);
    }

    @Test
    void cascadesAlongASelfRelationAndAroundACycle() {
        database.run("insert into task values ('a', 4, 'Deep', 3); update task set parent_nr = 4 where title = 'Plan'");

        store.delete(key(Task.TYPE, "a", 1), Task.SUBTASKS);

        assertStored("select project from task").containsExactly("b", "b");
    }

    @Test
    void refusesACascadeThatLeadsNowhere() {
        assertThatThrownBy(() -> store.delete(key(Artist.TYPE, 3), Album.TRACKS))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("album.tracks");
    }

    @Test
    void deletesEveryRowThatMatches() {
        assertThat(store.delete(Album.TYPE, Album.TRACKS.none())).isEqualTo(3);
        assertThat(store.delete(Album.TYPE, Album.STARS.lessThan(5), Album.TRACKS, Album.TAGS))
                .isEqualTo(2);
        assertThat(store.delete(Album.TYPE, Album.STARS.isNull())).isZero();
        assertThat(store.delete(Task.TYPE, Task.PROJECT.equalTo("a"))).isEqualTo(3);
        assertThat(store.delete(Play.TYPE, Play.LISTENER.equalTo("ann"))).isEqualTo(2);

        assertStored(ALBUMS).containsExactly("1");
    }

    @Test
    void aStaleVersionKeepsTheRow() {
        Entity stale = store.insert(account(1, 10));
        store.update(with(reload(stale), Account.BALANCE, 20));

        assertThatThrownBy(() -> store.delete(stale)).isInstanceOf(ConflictException.class);
        assertStored("select balance from account").containsExactly("20");
    }

    @Test
    void deletesARowWithoutAKeyOnlyIfNoOtherIsEqualToIt() {
        assume(Feature.KEYLESS_WRITES);
        List<Entity> plays = store.select(Select.from(Play.TYPE).orderBy(Play.LISTENER.ascending()));

        assertThatThrownBy(() -> store.delete(plays.get(0))).isInstanceOf(ConflictException.class);
        store.delete(plays.get(3));

        assertStored("select listener from play").containsExactlyInAnyOrder("ann", "ann", "bob");
    }
}
