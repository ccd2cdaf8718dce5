package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.EntityStore;
import dev.rowgraph.RowNotFoundException;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Play;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** What a store gets from its other operations: rows by id, and a column's values. */
abstract class ShorthandContract extends MusicTest<EntityStore> {
    record Title(String title) {}

    ShorthandContract(Subject<EntityStore> subject) {
        super(subject);
    }

    @Test
    void findsByAnIdOfOneOrSeveralValues() {
        addSample();

        assertThat(store.findById(Album.TYPE, 5L).orElseThrow().get(Album.TITLE))
                .isEqualTo("Xeno");
        assertThat(store.findById(Album.TYPE, 5, Title.class)).contains(new Title("Xeno"));
        assertThat(store.findById(Album.TYPE, 99)).isEmpty();
        assertThat(store.findById(Task.TYPE, List.of("b", 2), Title.class)).contains(new Title("Pack"));
        assertThat(store.findById(Task.TYPE, key(Task.TYPE, "a", 2), Title.class))
                .contains(new Title("Draft"));
        assertThatIllegalArgumentException().isThrownBy(() -> store.findById(Task.TYPE, "a"));
    }

    @Test
    void deletesByIdAndNeverByAnotherTypesKey() {
        addSample();

        assertThatIllegalArgumentException().isThrownBy(() -> store.deleteById(Artist.TYPE, key(Album.TYPE, 6)));
        assertThatThrownBy(() -> store.deleteById(Tag.TYPE, "rare")).isInstanceOf(StillReferencedException.class);
        store.deleteById(Tag.TYPE, "rare", Tag.ALBUMS);
        store.deleteById(Task.TYPE, List.of("b", 2));

        assertStored("select code from tag").containsExactlyInAnyOrder("live", "mono");
        assertStored("select title from task where project = 'b'").containsExactly("Ship");
        assertStored("select title from album where id = 6").containsExactly("Yarn");
        assertThatThrownBy(() -> store.deleteById(Tag.TYPE, "rare")).isInstanceOf(RowNotFoundException.class);
    }

    @Test
    void givesTheDistinctValuesOfAColumn() {
        addSample();
        Select albums = Select.from(Album.TYPE);

        assertThat(store.distinct(Album.STARS)).containsExactly(1, 3, 4, 5);
        assertThat(store.distinct(Play.LISTENER)).containsExactly("ann", "bob");
        assertThat(store.distinct(Album.LABEL_CODE, albums.where(Album.ARTIST_ID.equalTo(2))))
                .containsExactly("ind");
        assertThat(store.distinct(
                        Album.STARS,
                        albums.orderBy(Album.STARS.descending()).offset(1).limit(2)))
                .containsExactly(4, 3);
        assertThat(store.distinct(Album.STARS, albums.limit(0))).isEmpty();
        assertThatThrownBy(() -> store.distinct(Artist.NAME, albums))
                .isInstanceOf(InvalidDataAccessApiUsageException.class);
    }

    @Test
    void findsTheValuesBehindMoreEqualOnesThanAPageHolds() {
        database.jdbc()
                .batchUpdate("insert into track (name, seconds) values "
                        + String.join(
                                ", ",
                                IntStream.range(0, 1002)
                                        .mapToObj(row -> "('t', " + (row == 0 ? 1 : row == 1 ? 3 : 2) + ")")
                                        .toList()));

        assertThat(store.distinct(Track.SECONDS)).containsExactly(1, 2, 3);
        assertThat(store.distinct(Track.SECONDS, Select.from(Track.TYPE).orderBy(Track.SECONDS.descending())))
                .containsExactly(3, 2, 1);
    }
}
