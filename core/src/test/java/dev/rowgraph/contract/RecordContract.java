package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.ConflictException;
import dev.rowgraph.EntityStore;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.query.Select;
import java.util.List;
import org.junit.jupiter.api.Test;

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
}
