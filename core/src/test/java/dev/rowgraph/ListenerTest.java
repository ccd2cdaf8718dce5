package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Listeners and validators, on every way to write. */
class ListenerTest extends MusicTest<JdbcEntityStore> {
    private final List<String> events = new ArrayList<>();

    ListenerTest() {
        super(Subject.jdbc(TestDatabase.H2));
    }

    private class Diary implements WriteListener {
        @Override
        public boolean appliesTo(EntityType type) {
            return type.equals(Album.TYPE);
        }

        @Override
        public void beforeInsert(Entity album) {
            events.add("inserting " + album.get(Album.TITLE) + " " + album.get(Album.STARS));
        }

        @Override
        public void afterInsert(Entity album) {
            events.add("inserted " + album.get(Album.TITLE) + " " + album.get(Album.STARS));
        }

        @Override
        public void beforeUpdate(Entity album) {
            events.add("updating " + album.original(Album.TITLE) + " to " + album.get(Album.TITLE));
        }

        @Override
        public void afterUpdate(Entity album) {
            events.add("updated " + album.get(Album.TITLE));
        }

        @Override
        public void beforeDelete(Entity album) {
            events.add("deleting " + album.get(Album.TITLE));
        }

        @Override
        public void afterDelete(Entity album) {
            events.add("deleted " + album.get(Album.TITLE));
        }

        @Override
        public void afterCommit(Changes changes) {
            events.add("committed "
                    + Stream.of(changes.inserted(), changes.updated(), changes.deleted())
                            .map(List::size)
                            .toList());
        }
    }

    @Test
    void runsAroundEachRowOfItsTypes() {
        JdbcEntityStore listened = storeWith(new Diary());
        Entity dawn = album("Dawn");

        listened.insert(artist("Nova", dawn));
        listened.update(dawn);
        listened.update(with(dawn, Album.TITLE, "Dusk"));
        listened.delete(dawn.key());

        assertThat(events)
                .containsExactly(
                        "inserting Dawn null",
                        "inserted Dawn 3",
                        "committed [1, 0, 0]",
                        "updating Dawn to Dusk",
                        "updated Dusk",
                        "committed [0, 1, 0]",
                        "deleting Dusk",
                        "deleted Dusk",
                        "committed [0, 0, 1]");
    }

    @Test
    void seesWritesByConditionUpsertsAndCascades() {
        addSample();
        JdbcEntityStore listened = storeWith(new Diary());

        listened.update(Update.where(Album.TYPE, Album.ID.equalTo(6)).set(Album.TITLE, "Wool"));
        listened.upsert(with(album("Silk"), Album.ID, 6));
        listened.delete(Album.TYPE, Album.ID.equalTo(3));
        listened.delete(key(Artist.TYPE, 2), Artist.ALBUMS, Album.TRACKS, Album.TAGS);

        assertThat(events)
                .filteredOn(event -> event.contains("ing "))
                .containsExactly(
                        "updating Yarn to Wool",
                        "updating Wool to Silk",
                        "deleting Coast",
                        "deleting Xeno",
                        "deleting Silk");
    }

    @Test
    void announcesOneCommitForAWriteByConditionOfAnySize() {
        store.insert(with(
                artist("Nova"),
                Artist.ALBUMS,
                Stream.generate(() -> album("a")).limit(2500).toList()));
        JdbcEntityStore listened = storeWith(new Diary());

        listened.update(Update.where(Album.TYPE, Condition.all()).increment(Album.STARS, 1));
        listened.delete(Album.TYPE, Album.STARS.equalTo(4));

        assertThat(events)
                .filteredOn(event -> event.startsWith("committed"))
                .containsExactly("committed [0, 2500, 0]", "committed [0, 0, 2500]");
    }

    @Test
    void mayCompleteTheEntityBeforeItIsValidatedAndAddToItsGraph() {
        JdbcEntityStore listened = storeWith(new Diary() {
            @Override
            public void beforeInsert(Entity album) {
                album.set(Album.TITLE, "Untitled");
                album.add(Album.TRACKS, track("Intro"));
            }

            @Override
            public void beforeUpdate(Entity album) {
                album.set(Album.STARS, 1);
            }
        });
        Entity album = album(null);

        listened.insert(artist("Nova", album));
        assertStored("select title, name from album, track").containsExactly("Untitled Intro");
        assertViolations(() -> listened.update(with(album, Album.TITLE, null)))
                .containsExactly("/title rowgraph.required");
        assertThat(album.get(Album.STARS)).isEqualTo(3);
        listened.update(with(album, Album.TITLE, "Dawn"));
        assertStored("select title, stars from album").containsExactly("Dawn 1");
    }

    @Test
    void refusesAWriteByThrowingWhichUndoesItsOwnWritesToo() {
        JdbcEntityStore listened = storeWith(new Diary() {
            @Override
            public void afterInsert(Entity album) {
                store.insert(tag("audit"));
                throw new IllegalStateException("refused");
            }
        });
        Entity nova = artist("Nova", album("Dawn"));

        assertThatIllegalStateException()
                .isThrownBy(() -> listened.insert(nova))
                .withMessage("refused");

        assertStored("select name from artist union all select code from tag").isEmpty();
        assertThat(nova.exists()).isFalse();
        assertThat(events).containsExactly("inserting Dawn null");
    }

    @Test
    void afterCommitWaitsForTheCallersCommitAndSkipsWhatWasUndone() {
        JdbcEntityStore listened = storeWith(new Diary());

        listened.transaction(() -> {
            listened.insert(artist("Nova", album("Dawn")));
            listened.tryInsert(artist("Broken", with(album("Dusk"), Album.LABEL_CODE, "none")));
            assertThat(events).noneMatch(event -> event.startsWith("committed"));
        });

        assertThat(events).filteredOn(event -> event.startsWith("committed")).containsExactly("committed [1, 0, 0]");
    }

    @Test
    void aFailureAfterTheCommitDoesNotFailTheWrite() {
        JdbcEntityStore listened = storeWith(new Diary() {
            @Override
            public void afterCommit(Changes changes) {
                throw new IllegalStateException("expected by this test");
            }
        });

        assertThat(listened.insert(artist("Nova", album("Dawn"))).exists()).isTrue();
        assertStored("select title from album").containsExactly("Dawn");
    }

    @Test
    void validatorsAndRangesApplyToWritesByConditionAndGiveCodesWithArguments() {
        addSample();
        EntityDefinition album = Album.TYPE
                .define()
                .column(Album.STARS, stars -> stars.range(1, 5))
                .validator(row -> "Banned".equals(row.get(Album.TITLE))
                        ? List.of(Violation.of(Album.TITLE, "album.banned", "is banned", "Banned"))
                        : List.of())
                .build();
        JdbcEntityStore strict = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(album)).discover(database.dataSource()))
                .build();
        Update all = Update.where(Album.TYPE, Condition.all());

        assertThatExceptionOfType(ValidationException.class)
                .isThrownBy(() -> strict.update(all.set(Album.TITLE, "Banned")))
                .satisfies(invalid -> assertThat(invalid.violations())
                        .hasSize(6)
                        .allSatisfy(violation -> {
                            assertThat(violation.code()).isEqualTo("album.banned");
                            assertThat(violation.arguments()).containsExactly("Banned");
                        }));
        assertViolations(() -> strict.update(all.increment(Album.STARS, 1)))
                .singleElement()
                .asString()
                .contains("/stars");
        assertStored("select title, stars from album where id = 2").containsExactly("Blue 3");
    }
}
