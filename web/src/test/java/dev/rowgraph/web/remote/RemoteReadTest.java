package dev.rowgraph.web.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Play;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.testing.Api;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Reads from a server whose limits are small. */
class RemoteReadTest extends RemoteTest {
    RemoteReadTest() {
        super(api -> api.limit(Limit.MAX_LIMIT, 4).limit(Limit.MAX_ROWS, 12).limit(Limit.MAX_FILTER_LENGTH, 5000));
        addSample();
    }

    @Test
    void anyCombinationOfConditionsMatchesWhatItDoesLocally() {
        List<Condition> atoms = List.of(
                Album.STARS.greaterThan(3),
                Album.STARS.lessThanOrEqualTo(3),
                Album.STARS.in(1, 5),
                Album.STARS.in(List.of()),
                Album.LABEL_CODE.notEqualTo("emr"),
                Album.LABEL.isNull(),
                Album.TITLE.containsIgnoreCase("A"),
                Album.ARTIST.equalTo(key(Artist.TYPE, 2)),
                Album.TAGS.any(),
                Album.TAGS.any(Tag.CODE.equalTo("mono")),
                Album.TRACKS.none(Track.GENRE.any(Genre.NAME.in("Rock", "it's \\ \"odd\""))),
                Condition.all());
        Random random = new Random(9);
        for (int round = 0; round < 120; round++) {
            Select select = Select.from(Album.TYPE).where(combine(atoms, random, 3));

            assertThat(Entities.keys(store.select(select)))
                    .as("round %d", round)
                    .isEqualTo(Entities.keys(local.select(select)));
        }
    }

    private static Condition combine(List<Condition> atoms, Random random, int depth) {
        return switch (depth == 0 ? 0 : random.nextInt(4)) {
            case 0 -> atoms.get(random.nextInt(atoms.size()));
            case 1 -> Condition.not(combine(atoms, random, depth - 1));
            case 2 -> combine(atoms, random, depth - 1).and(combine(atoms, random, depth - 1));
            default -> combine(atoms, random, depth - 1).or(combine(atoms, random, depth - 1));
        };
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "and", "or", "a or b", "a;b,c", "x==1", "(", "'\"", "\\", "a*", "a**b", "&q=+%20", " ", "a\nb", "世😀"
            })
    void textStaysText(String text) {
        database.jdbc().update("update album set title = ? where id = 5", text);

        for (Condition title : List.of(
                Album.TITLE.equalTo(text),
                Album.TITLE.in(text, "none"),
                Album.TITLE.startsWith(text),
                Album.TITLE.contains(text))) {
            assertValues(Artist.NAME, store.select(Select.from(Artist.TYPE).where(Artist.ALBUMS.any(title))))
                    .containsExactly("Orbit");
        }
    }

    @Test
    void aPageThatWouldHoldTooManyRowsComesInSmallerOnes() {
        List<Entity> albums = store.select(Select.from(Album.TYPE)
                .include(Album.TRACKS)
                .include(Album.TAGS)
                .include(Album.ARTIST));

        assertThat(albums)
                .map(album ->
                        album.get(Album.TRACKS).size() + album.get(Album.TAGS).size())
                .containsExactly(6, 2, 0, 0, 2, 0);
    }

    @Test
    void oneRowWhoseGraphIsTooLargeFailsAndNamesTheLimit() {
        Select all = Select.from(Artist.TYPE)
                .include(Artist.ALBUMS, albums -> albums.include(Album.TRACKS).include(Album.TAGS));

        assertThatThrownBy(() -> store.select(all))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("rowgraph.rest.max-rows");
    }

    @Test
    void rowsWithoutAKeyComeWholeAtTheRootAndInAnInclude() {
        database.run("insert into play values (1, 'zed'), (1, 'ann'), (1, 'cy'), (1, 'di')");

        assertValues(Play.LISTENER, store.select(Select.from(Play.TYPE)))
                .containsExactlyInAnyOrder("ann", "ann", "ann", "bob", "cy", "di", "zed", null);
        assertValues(Play.LISTENER, load(key(Track.TYPE, 1), Track.PLAYS).get(Track.PLAYS))
                .containsExactlyInAnyOrder("ann", "ann", "ann", "bob", "cy", "di", "zed");
    }

    @Test
    void anyNumberOfKeysIsFound() {
        List<Key> keys = IntStream.rangeClosed(-2000, 3)
                .mapToObj(nr -> key(Task.TYPE, "a", nr))
                .toList();

        assertValues(Task.TITLE, store.findAll(keys)).containsExactly("Plan", "Draft", "Review");
    }

    @Test
    void aLongFilterIsPostedAndOneAboveTheLimitFails() {
        IntFunction<Select> upTo = most -> Select.from(Track.TYPE)
                .where(Track.ID.in(IntStream.range(3, most).boxed().toList()));

        assertThat(store.count(upTo.apply(1000))).isEqualTo(4);
        assertThatThrownBy(() -> store.count(upTo.apply(2000))).hasMessageContaining("rowgraph.rest.max-filter-length");
    }

    @Test
    void aConditionOnAToOneMakesTheOthersNull() {
        List<Entity> tracks = store.select(
                Select.from(Track.TYPE).include(Track.GENRE, genre -> genre.where(Genre.NAME.equalTo("Rock"))));

        assertThat(tracks)
                .filteredOn(track -> track.get(Track.GENRE) != null)
                .map(track -> track.get(Track.NAME))
                .containsExactly("Two", "Loose");
    }

    @Test
    void aJunctionThatTheServerDoesNotShowStillServesItsRelation() {
        EntityStore narrow = connect(Api.over(local).expose("album", "tag"));
        Entity xeno = narrow.selectSingle(Select.from(Album.TYPE)
                .where(Album.TAGS.any(Tag.CODE.equalTo("mono")).and(Album.STARS.equalTo(4)))
                .include(Album.TAGS));

        xeno.unlink(Album.TAGS, xeno.get(Album.TAGS).get(0));
        xeno.add(Album.TAGS, narrow.find(Tag.TYPE, "rare").orElseThrow());
        narrow.save(xeno);

        assertThat(narrow.domain().types()).map(TypeInfo::type).containsExactly(Album.TYPE, Tag.TYPE);
        assertStored("select tag_code from album_tag where album_id = 5").containsExactly("rare");
    }

    @Test
    void whatTheApiCannotExpressIsNamed() {
        Select tracks = Select.from(Track.TYPE);
        Entity play = store.select(Select.from(Play.TYPE).where(Play.LISTENER.equalTo("bob")))
                .get(0);
        Map<String, Runnable> calls = Map.of(
                "forUpdate",
                () -> store.select(tracks.forUpdate()),
                "the wildcard _",
                () -> store.select(tracks.where(Track.NAME.like("T_o"))),
                "a pattern with a literal *",
                () -> store.select(tracks.where(Track.NAME.contains("*"))),
                "an increment",
                () -> store.update(Update.where(Track.TYPE, Condition.all()).increment(Track.SECONDS, 1)),
                "a link to a stored row of play",
                () -> store.insert(with(track("Copy"), Track.PLAYS, List.of(play))),
                "a change to one row of play",
                () -> store.delete(play));

        calls.forEach((feature, call) -> assertThatThrownBy(call::run)
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("The HTTP API cannot express " + feature));
    }
}
