package dev.rowgraph.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.WriteListener;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.PessimisticLockingFailureException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The order of locks, and what follows a deadlock, against a rival on PostgreSQL whose every step is set. */
class ContentionTest extends MusicTest<JdbcEntityStore> {
    private final SingleConnectionDataSource rivalsConnection =
            new SingleConnectionDataSource(database.url(), database.username(), database.password(), true);
    private final JdbcTemplate rival = new JdbcTemplate(rivalsConnection);

    ContentionTest() {
        super(Subject.jdbc(TestDatabase.POSTGRESQL));
        // The store's own session is the one to notice a deadlock, and so to lose it.
        rival.execute("set deadlock_timeout = '1min'; set lock_timeout = '30s'");
    }

    @AfterEach
    void cleanUp() {
        rivalsConnection.destroy();
        database.run("drop function if exists refuse cascade; drop sequence if exists attempts");
    }

    private void awaitAWaitingSession() {
        Threads.await(
                "a session waits",
                () -> database.jdbc()
                        .queryForObject("select exists (select from pg_locks where not granted)", Boolean.class));
    }

    /** The rival takes the first row, and then the second while the write waits. Had the write that, it would deadlock. */
    private void assertWaitsForTheFirstRowFirst(String first, String second, Runnable write) {
        rival.execute("begin; " + first);
        CompletableFuture<Void> writer = Threads.start(() -> store.transaction(write));
        awaitAWaitingSession();
        rival.execute("set local lock_timeout = '1s'; " + second + "; rollback");
        assertThatCode(writer::join).doesNotThrowAnyException();
    }

    @Test
    void locksStoredRowsInTheOrderOfTheirTypesAndKeys() {
        // The table has them in the other order, as the write does.
        Entity second = store.insert(account(2, 0));
        Entity first = store.insert(account(1, 0));
        Entity rock = store.insert(genre("Rock"));
        database.run("analyze account");
        String lock = "select from account where id = %d for update";

        assertWaitsForTheFirstRowFirst(
                lock.formatted(1),
                lock.formatted(2) + "; select from genre for update",
                () -> store.updateAll(List.of(
                        with(rock, Genre.MOOD, "loud"),
                        with(second, Account.BALANCE, 2),
                        with(first, Account.BALANCE, 1))));
        assertWaitsForTheFirstRowFirst(
                lock.formatted(1), lock.formatted(2), () -> store.deleteAll(List.of(second.key(), first.key())));
    }

    @Test
    void insertsNaturalKeysInTheOrderOfTheirTypesAndKeys() {
        assertWaitsForTheFirstRowFirst(
                "insert into label values ('a', 'A')",
                "insert into label values ('b', 'B'); insert into tag values ('a')",
                () -> store.insertAll(List.of(tag("a"), label("b", "B"), label("a", "A"))));
        assertWaitsForTheFirstRowFirst(
                "insert into tag values ('x')",
                "insert into tag values ('y')",
                () -> store.insert(artist("Nova", with(album("Dawn"), Album.TAGS, List.of(tag("y"), tag("x"))))));
    }

    @Test
    void aWriteThatLosesADeadlockRunsAgainAndAnnouncesItsCommitOnce() {
        Entity account = store.insertAll(List.of(account(1, 0), account(2, 0))).get(0);
        List<String> events = new ArrayList<>();
        JdbcEntityStore listened = storeWith(new WriteListener() {
            @Override
            public void afterUpdate(Entity entity) {
                events.add("attempt");
                if (events.size() == 1) {
                    var unused = Threads.start(
                            () -> rival.execute("update account set holder = 'rival' where id = 1; commit"));
                    awaitAWaitingSession();
                }
                store.update(Update.where(Account.TYPE, Account.ID.equalTo(2)).increment(Account.BALANCE, 1));
            }

            @Override
            public void afterCommit(Changes changes) {
                events.add("commit");
            }
        });
        rival.execute("begin; update account set holder = 'rival' where id = 2");

        listened.update(with(account, Account.BALANCE, 5));

        assertThat(events).startsWith("attempt", "attempt").containsOnlyOnce("commit");
        assertStored("select holder, balance, version from account order by id")
                .containsExactly("rival 5 1", "rival 1 1");
    }

    /** Makes the first attempts to insert an album fail as unserializable, at once or at their commit. */
    private void refuseAlbums(int attempts, String when) {
        database.run("""
                create sequence attempts;
                create function refuse() returns trigger language plpgsql as $$
                begin
                    if nextval('attempts') <= %d then raise serialization_failure; end if;
                    return null;
                end $$;
                create constraint trigger refuse after insert on album initially %s for each row execute function refuse()
                """.formatted(attempts, when));
    }

    @ParameterizedTest
    @ValueSource(strings = {"immediate", "deferred"})
    void aWriteThatCannotBeSerializedRunsAgain(String when) {
        refuseAlbums(2, when);

        Entity nova = store.insert(artist("Nova", album("Dawn")));

        assertStored("select r.id from artist r left join album a on a.artist_id = r.id")
                .containsExactly(nova.formatted(Artist.ID));
        assertStored("select last_value from attempts").containsExactly("3");
    }

    @Test
    void soDoesAReadOutsideATransaction() {
        refuseAlbums(2, "immediate");
        store.insert(artist("Nova"));
        String failingTwice = "insert into album (title, artist_id) select 'Dawn', id from artist returning *";

        assertValues(Album.TITLE, store.select(failingTwice, List.of(), Album.TYPE))
                .containsExactly("Dawn");
        assertStored("select last_value from attempts").containsExactly("3");
    }

    @Test
    void itRunsAtMostEightTimes() {
        refuseAlbums(1000, "immediate");

        assertThatThrownBy(() -> store.insert(artist("Nova", album("Dawn"))))
                .isInstanceOf(PessimisticLockingFailureException.class);
        assertStored("select last_value from attempts").containsExactly("8");
    }

    @Test
    void aCallersTransactionIsNeverRunAgain() {
        refuseAlbums(1, "immediate");

        assertThatThrownBy(() -> store.transaction(() -> store.insert(artist("Nova", album("Dawn")))))
                .isInstanceOf(PessimisticLockingFailureException.class);
        assertStored("select last_value from attempts").containsExactly("1");
    }
}
