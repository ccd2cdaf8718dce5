package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.Paged;
import dev.rowgraph.SelectResult;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Label;
import dev.rowgraph.contract.Music.Output;
import dev.rowgraph.contract.Music.Play;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import java.util.ArrayList;
import java.util.List;
import org.assertj.core.api.ListAssert;
import org.junit.jupiter.api.Test;
import org.springframework.dao.EmptyResultDataAccessException;
import org.springframework.dao.IncorrectResultSizeDataAccessException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

abstract class SelectContract extends MusicTest<EntityStore> {
    private static final Select ALBUMS = Select.from(Album.TYPE);

    SelectContract(Subject<EntityStore> subject) {
        super(subject);
        addSample();
    }

    private ListAssert<Integer> assertAlbums(Select select) {
        return assertValues(Album.ID, store.select(select));
    }

    @Test
    void aSelectIsImmutable() {
        Select narrowed = ALBUMS.where(Album.ID.greaterThan(1))
                .orderBy(Album.ID.descending())
                .offset(1)
                .limit(2);

        assertAlbums(narrowed).containsExactly(5, 4);
        assertAlbums(ALBUMS).containsExactly(1, 2, 3, 4, 5, 6);
    }

    @Test
    void sortsNullLastWhenAscendingAndBreaksTiesByKeyInTheSameDirection() {
        assertAlbums(ALBUMS.orderBy(Album.STARS.ascending())).containsExactly(6, 2, 4, 5, 1, 3);
        assertAlbums(ALBUMS.orderBy(Album.STARS.descending())).containsExactly(3, 1, 5, 4, 2, 6);
        assertAlbums(ALBUMS.orderBy(Album.ARTIST_ID.descending(), Album.STARS.ascending()))
                .containsExactly(6, 5, 2, 4, 1, 3);
    }

    @Test
    void sortsThroughToOnesAndKeepsRowsWithoutOne() {
        Order byArtist = Track.ALBUM.orderBy(Album.ARTIST.orderBy(Artist.NAME.descending()));

        assertAlbums(ALBUMS.orderBy(Album.LABEL.orderBy(Label.NAME.ascending())))
                .containsExactly(1, 4, 3, 5, 2, 6);
        assertValues(Track.ID, store.select(Select.from(Track.TYPE).orderBy(byArtist)))
                .containsExactly(6, 5, 4, 3, 2, 1);
    }

    @Test
    void aPageKnowsWhetherMoreFollowsAndItsTotalOnRequest() {
        Paged<Entity> middle = store.page(ALBUMS.offset(2).limit(3));
        assertValues(Album.ID, middle.items()).containsExactly(3, 4, 5);
        assertThat(middle.offset()).isEqualTo(2);
        assertThat(middle.limit()).hasValue(3);
        assertThat(middle.hasMore()).isTrue();
        assertThat(middle.total()).isEmpty();

        assertThat(store.page(ALBUMS.offset(3).limit(3)).hasMore()).isFalse();
        assertAlbums(ALBUMS.offset(4)).containsExactly(5, 6);
        for (int offset : List.of(0, 4, 6, 60)) {
            assertThat(store.page(ALBUMS.offset(offset).limit(3).withTotal()).total())
                    .hasValue(6);
        }
    }

    @Test
    void aLimitOfZeroGivesOnlyTheFacts() {
        Paged<Entity> page = store.page(ALBUMS.limit(0).withTotal());

        assertThat(page.items()).isEmpty();
        assertThat(page.hasMore()).isTrue();
        assertThat(page.total()).hasValue(6);
        assertThat(page.next()).isEmpty();
        assertAlbums(ALBUMS.limit(0)).isEmpty();
    }

    @Test
    void cursorsWalkEveryOrderAsOneSelectDoes() {
        Order byLabel = Album.LABEL.orderBy(Label.NAME.ascending());
        List<Select> selects = List.of(
                ALBUMS,
                ALBUMS.orderBy(Album.TITLE.descending()).attributes(Album.STARS),
                ALBUMS.orderBy(Album.STARS.ascending()),
                ALBUMS.orderBy(Album.STARS.descending())
                        .where(Album.ID.lessThan(4).or(Album.ID.equalTo(6))),
                ALBUMS.orderBy(byLabel, Album.STARS.descending()),
                ALBUMS.orderBy(byLabel.reversed(), Album.STARS.ascending()),
                Select.from(Track.TYPE).orderBy(Track.PRICE.ascending()),
                Select.from(Task.TYPE));

        for (Select select : selects) {
            Paged<Entity> page = store.page(select.limit(1));
            List<Entity> walked = new ArrayList<>(page.items());
            while (page.hasMore() && walked.size() < 10) {
                page = store.page(select.limit(1).after(page.next().orElseThrow()));
                walked.addAll(page.items());
            }
            assertThat(page.next()).isEmpty();
            assertThat(Entities.keys(walked)).isEqualTo(Entities.keys(store.select(select)));
        }
    }

    @Test
    void aCursorOutlivesItsRowAndBelongsToItsOrder() {
        String cursor = store.page(ALBUMS.limit(3)).next().orElseThrow();
        database.run("delete from album where id = 3");

        Paged<Entity> rest = store.page(ALBUMS.after(cursor).limit(5).withTotal());
        assertValues(Album.ID, rest.items()).containsExactly(4, 5, 6);
        assertThat(rest.total()).hasValue(5);
        assertThatThrownBy(
                        () -> store.page(ALBUMS.orderBy(Album.TITLE.ascending()).after(cursor)))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("cursor");
        assertThatThrownBy(() -> store.page(ALBUMS.after("nonsense")))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("cursor");
    }

    @Test
    void loadsOnlyTheNamedAttributesAndTheKey() {
        Entity named = store.select(ALBUMS.attributes(Album.TITLE)).get(0);
        Entity rest = store.select(ALBUMS.exclude(Album.TITLE, Album.ID)).get(0);

        assertThat(List.of(Album.ID, Album.TITLE, Album.STARS))
                .map(named::contains)
                .containsExactly(true, true, false);
        assertThat(List.of(Album.ID, Album.TITLE, Album.STARS))
                .map(rest::contains)
                .containsExactly(true, false, true);
        assertThatIllegalStateException()
                .isThrownBy(() -> named.get(Album.STARS))
                .withMessageContaining("album.stars");
    }

    @Test
    void selectSingleWantsExactlyOneRow() {
        assertThat(store.selectSingle(ALBUMS.where(Album.STARS.equalTo(5))).get(Album.TITLE))
                .isEqualTo("Dawn");
        assertThatThrownBy(() -> store.selectSingle(ALBUMS.where(Album.STARS.equalTo(2))))
                .isInstanceOf(EmptyResultDataAccessException.class);
        assertThatThrownBy(() -> store.selectSingle(ALBUMS.where(Album.STARS.equalTo(3))))
                .isExactlyInstanceOf(IncorrectResultSizeDataAccessException.class);
    }

    @Test
    void findsByKeysInTheirOrder() {
        assertThat(store.find(Task.TYPE, "b", 2).orElseThrow().get(Task.TITLE)).isEqualTo("Pack");
        assertThat(store.find(Album.TYPE, 1).orElseThrow().exists()).isTrue();
        assertThat(store.find(Album.TYPE, 99)).isEmpty();

        Key yarn = key(Album.TYPE, 6);
        Key live = key(Tag.TYPE, "live");
        Key dawn = key(Album.TYPE, 1);
        assertThat(Entities.keys(store.findAll(List.of(yarn, live, key(Album.TYPE, 99), dawn, yarn))))
                .containsExactly(yarn, live, dawn);
        assertThat(store.findAll(List.of())).isEmpty();
    }

    @Test
    void countsAndTestsForRowsWhateverThePage() {
        Select novas = ALBUMS.where(Album.ARTIST_ID.equalTo(1)).offset(10).limit(1);

        assertThat(store.count(novas)).isEqualTo(4);
        assertThat(store.exists(novas)).isTrue();
        assertThat(store.exists(novas.where(Album.STARS.equalTo(1)))).isFalse();
    }

    @Test
    void trySelectGivesAFailureAsAValueAndNoRowsIsNone() {
        SelectResult<Entity> empty = store.trySelect(ALBUMS.where(Album.ID.equalTo(99)));
        SelectResult<Entity> failed = store.trySelect(ALBUMS.after("nonsense"));

        assertThat(empty.successful()).isTrue();
        assertThat(empty.get()).isEmpty();
        assertThat(failed.successful()).isFalse();
        assertThatThrownBy(failed::get).isSameAs(failed.error().orElseThrow());
    }

    @Test
    void listsViewsAndTablesWithoutAKey() {
        Paged<Entity> plays = store.page(
                Select.from(Play.TYPE).orderBy(Play.LISTENER.descending()).limit(3));

        assertValues(Play.LISTENER, plays.items()).containsExactly(null, "bob", "ann");
        assertThat(plays.hasMore()).isTrue();
        assertThat(plays.next()).isEmpty();
        assertThat(plays.items().get(0).key().primary()).isFalse();
        assertThat(store.select(Select.from(Output.TYPE).orderBy(Output.ARTIST_ID.ascending())))
                .map(output -> output.formatted(Output.ALBUMS))
                .containsExactly("4", "2");
    }

    @Test
    void forUpdateNeedsATransaction() {
        assertThatThrownBy(() -> store.select(ALBUMS.forUpdate()))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("transaction");
    }
}
