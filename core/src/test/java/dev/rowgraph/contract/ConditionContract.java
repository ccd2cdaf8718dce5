package dev.rowgraph.contract;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Portrait;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Task;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.assertj.core.api.ListAssert;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;

abstract class ConditionContract extends MusicTest<EntityStore> {
    ConditionContract(Subject<EntityStore> subject) {
        super(subject);
        addSample();
    }

    private <T> ListAssert<T> assertMatching(Column<T> shown, Condition condition) {
        return assertValues(shown, store.select(Select.from(shown.type()).where(condition)));
    }

    @Test
    void comparesAndNeverMatchesNull() {
        assertMatching(Album.ID, Album.STARS.equalTo(3)).containsExactly(2, 4);
        assertMatching(Album.ID, Album.STARS.notEqualTo(3)).containsExactly(1, 5, 6);
        assertMatching(Album.ID, Album.STARS.lessThan(3)).containsExactly(6);
        assertMatching(Album.ID, Album.STARS.lessThanOrEqualTo(3)).containsExactly(2, 4, 6);
        assertMatching(Album.ID, Album.STARS.greaterThan(4)).containsExactly(1);
        assertMatching(Album.ID, Album.STARS.greaterThanOrEqualTo(4)).containsExactly(1, 5);
        assertMatching(Album.ID, Album.STARS.between(3, 4)).containsExactly(2, 4, 5);
        assertMatching(Track.ID, Track.PRICE.equalTo(new BigDecimal("2.5"))).containsExactly(5);
        assertMatching(Album.ID, Album.STARS.isNull()).containsExactly(3);
        assertMatching(Album.ID, Album.STARS.isNotNull()).containsExactly(1, 2, 4, 5, 6);
    }

    @Test
    void matchesListsAndAnEmptyOneMatchesNothing() {
        assertMatching(Album.ID, Album.STARS.in(1, 5, 5, 9)).containsExactly(1, 6);
        assertMatching(Album.ID, Album.STARS.notIn(1, 5)).containsExactly(2, 4, 5);
        assertMatching(Album.ID, Album.TITLE.in("Blue", "it's, \"odd\" (;)")).containsExactly(2);
        assertMatching(Album.ID, Album.STARS.in(List.of())).isEmpty();
        assertMatching(Album.ID, Album.STARS.notIn(List.of())).hasSize(6);
    }

    @Test
    void takesMoreValuesThanAStatementHasParameters() {
        assume(Feature.UNLIMITED_SIZE);
        database.assume(Capability.BULK_STATEMENTS);
        List<Integer> many = IntStream.range(5, 70_000).boxed().toList();
        List<Key> keys = IntStream.range(2, 12_000)
                .mapToObj(nr -> key(Task.TYPE, "a", nr))
                .toList();

        assertMatching(Album.ID, Album.ID.in(many)).containsExactly(5, 6);
        assertMatching(Task.TITLE, Condition.keyIn(keys)).containsExactly("Draft", "Review");
    }

    @Test
    void likeRegardsCaseUnlessToldOtherwise() {
        assertMatching(Track.NAME, Track.NAME.like("T%")).containsExactly("Two", "Three");
        assertMatching(Track.NAME, Track.NAME.like("t%")).isEmpty();
        assertMatching(Track.NAME, Track.NAME.likeIgnoreCase("%O%")).containsExactly("One", "Two", "Four", "Loose");
        assertMatching(Track.NAME, Track.NAME.notLike("%o%")).containsExactly("One", "Three", "Five");
        assertMatching(Track.NAME, Track.NAME.notLikeIgnoreCase("%O%")).containsExactly("Three", "Five");
    }

    @Test
    void anUnderscoreIsAnyOneCharacter() {
        assume(Feature.ONE_CHARACTER_WILDCARD);
        assertMatching(Track.NAME, Track.NAME.like("F___")).containsExactly("Four", "Five");
    }

    @Test
    void aUsersTextHasNoWildcards() {
        database.run("insert into tag values ('5%'), ('50'), ('a_b'), ('axb'), ('a*!'), ('a\\b')");

        assertMatching(Tag.CODE, Tag.CODE.startsWith("5%")).containsExactly("5%");
        assertMatching(Tag.CODE, Tag.CODE.endsWith("%")).containsExactly("5%");
        assertMatching(Tag.CODE, Tag.CODE.endsWith("_b")).containsExactly("a_b");
        assertMatching(Tag.CODE, Tag.CODE.endsWith("a")).isEmpty();
        assertMatching(Tag.CODE, Tag.CODE.contains("_")).containsExactly("a_b");
        assertMatching(Tag.CODE, Tag.CODE.contains("\\")).containsExactly("a\\b");
        assertMatching(Tag.CODE, Tag.CODE.containsIgnoreCase("A*!")).containsExactly("a*!");
    }

    @Test
    void combinesConditions() {
        Condition good = Album.STARS.greaterThan(3);
        Condition novas = Album.ARTIST_ID.equalTo(1);

        assertMatching(Album.ID, good.and(novas)).containsExactly(1);
        assertMatching(Album.ID, good.or(novas)).containsExactly(1, 2, 3, 4, 5);
        assertMatching(Album.ID, good.or(Album.STARS.isNull()).and(novas)).containsExactly(1, 3);
        assertMatching(Album.ID, Condition.not(good.or(novas))).containsExactly(6);
        assertMatching(Album.ID, Condition.not(good)).containsExactly(2, 4, 6);
        assertMatching(Album.ID, Condition.allOf(List.of())).hasSize(6);
        assertMatching(Album.ID, Condition.anyOf(List.of())).isEmpty();
        assertValues(Album.ID, store.select(Select.from(Album.TYPE).where(good).where(novas)))
                .containsExactly(1);
    }

    @Test
    void takesAConditionThatWasBuiltInALoop() {
        Condition any = Album.ID.equalTo(6);
        for (int id = 7; id < 1500; id++) {
            any = any.or(Album.ID.equalTo(id));
        }
        assertMatching(Album.ID, any).containsExactly(6);
    }

    @Test
    void comparesAToOneWithEntitiesOrKeys() {
        Entity dawn = load(key(Album.TYPE, 1));

        assertMatching(Track.ID, Track.ALBUM.equalTo(dawn)).containsExactly(1, 2, 3);
        assertMatching(Track.ID, Track.ALBUM.in(List.of(dawn, load(key(Album.TYPE, 5)))))
                .containsExactly(1, 2, 3, 5);
        assertMatching(Track.ID, Track.ALBUM.equalTo(key(Album.TYPE, 2))).containsExactly(4);
        assertMatching(Track.ID, Track.ALBUM.inKeys(List.of())).isEmpty();
        assertMatching(Track.ID, Track.ALBUM.isNull()).containsExactly(6);
        assertMatching(Task.TITLE, Task.PARENT.equalTo(key(Task.TYPE, "b", 1))).containsExactly("Pack");
        assertMatching(Task.TITLE, Task.PARENT.isNull()).containsExactly("Plan", "Ship");
        assertMatching(Artist.ID, Artist.PORTRAIT.isNotNull()).containsExactly(1);
        assertMatching(Artist.ID, Artist.PORTRAIT.equalTo(key(Portrait.TYPE, 1)))
                .containsExactly(1);
    }

    @Test
    void looksThroughRelationsWithoutRepeatingARow() {
        assertMatching(Artist.ID, Artist.ALBUMS.any()).containsExactly(1, 2);
        assertMatching(Artist.ID, Artist.ALBUMS.none()).containsExactly(3);
        assertMatching(Artist.ID, Artist.ALBUMS.any(Album.STARS.equalTo(3))).containsExactly(1);
        assertMatching(Artist.ID, Artist.ALBUMS.none(Album.STARS.equalTo(3))).containsExactly(2, 3);
        assertMatching(Artist.ID, Artist.ALBUMS.any(Album.STARS.equalTo(3).and(Album.TITLE.equalTo("Dawn"))))
                .isEmpty();
        assertMatching(Album.ID, Album.TAGS.any(Tag.CODE.in("live", "mono"))).containsExactly(1, 2, 5);
        assertMatching(Track.ID, Track.ALBUM.any(Album.ARTIST.any(Artist.NAME.equalTo("Orbit"))))
                .containsExactly(5);
        assertMatching(Track.ID, Track.ALBUM.none(Album.ARTIST_ID.equalTo(1))).containsExactly(5, 6);
        assertMatching(Task.TITLE, Task.SUBTASKS.any(Task.NR.equalTo(3))).containsExactly("Plan");
    }

    @Test
    void refusesWhatFitsNothingAndNamesTheNearest() {
        Select albums = Select.from(Album.TYPE);

        assertThatThrownBy(
                        () -> store.select(albums.where(Album.TYPE.text("titel").equalTo("x"))))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContainingAll("titel", "title");
        assertThatThrownBy(() -> store.select(Select.from(EntityType.of("albun"))))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContainingAll("albun", "album");
        assertThatThrownBy(() -> store.select(albums.where(Artist.NAME.equalTo("x"))))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContainingAll("artist.name", "album");
        assertThatThrownBy(() -> store.select(albums.where(Album.ARTIST.equalTo(key(Track.TYPE, 1)))))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContainingAll("track", "artist");
    }
}
