package dev.rowgraph.transactions;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.ConflictException;
import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Key;
import dev.rowgraph.WriteListener;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Album;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Genre;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.sql.Connection;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

@OnEveryDatabase
class ConcurrencyTest extends MusicTest<JdbcEntityStore> {
    private static final int RIVALS = 6;
    private static final int ROUNDS = 8;

    ConcurrencyTest(TestDatabase kind) {
        super(Subject.jdbc(kind));
    }

    @BeforeEach
    void readersDoNotBlockWriters() {
        database.assume(Capability.SNAPSHOTS);
    }

    private void countUpTogether(Key key, Column<Integer> counter) {
        Threads.start(RIVALS, rival -> {
                    for (int done = 0; done < ROUNDS; ) {
                        Entity row = load(key);
                        try {
                            store.update(with(row, counter, row.get(counter) + 1));
                            done++;
                        } catch (ConflictException stale) {
                            assertThat(stale.current()).isPresent();
                        }
                    }
                })
                .join();
        assertThat(load(key).get(counter)).isEqualTo(RIVALS * ROUNDS);
    }

    @Test
    void noUpdateIsLostWithAVersion() {
        countUpTogether(store.insert(account(1, 0)).key(), Account.BALANCE);
    }

    @Test
    void noUpdateIsLostWithoutAVersion() {
        countUpTogether(store.insert(with(track("One"), Track.SECONDS, 0)).key(), Track.SECONDS);
    }

    @Test
    void noIncrementIsLostWhetherOrNotAListenerSeesIt() {
        database.assume(Capability.ROW_LOCKS);
        store.insert(account(1, 0));
        List<JdbcEntityStore> stores = List.of(store, storeWith(new WriteListener() {}));
        Update deposit = Update.where(Account.TYPE, Account.ID.equalTo(1)).increment(Account.BALANCE, 1);

        Threads.start(
                        RIVALS,
                        rival -> IntStream.range(0, ROUNDS)
                                .forEach(round -> stores.get(rival % 2).update(deposit)))
                .join();

        assertStored("select balance from account").containsExactly(String.valueOf(RIVALS * ROUNDS));
    }

    /** A store whose writers all look a key up before any of them inserts it. */
    private JdbcEntityStore racingStore() {
        Set<Thread> arrived = ConcurrentHashMap.newKeySet();
        return storeWith(new WriteListener() {
            @Override
            public void beforeInsert(Entity entity) {
                arrived.add(Thread.currentThread());
                if (database.has(Capability.CONCURRENT_WRITERS)) {
                    Threads.await("all have looked", () -> arrived.size() == RIVALS);
                }
            }
        });
    }

    private Entity albumOnEmerald(int rival) {
        return artist("Artist " + rival, with(album("Album"), Album.LABEL, label("emr", "Emerald")));
    }

    @Test
    void graphsThatBringOneNaturalKeyShareOneRow() {
        JdbcEntityStore racing = racingStore();

        Threads.start(RIVALS, rival -> racing.insert(albumOnEmerald(rival))).join();

        assertStored("select code from label").hasSize(1);
        assertStored("select label_code from artist left join album on artist_id = artist.id")
                .hasSize(RIVALS)
                .containsOnly("emr");
    }

    @Test
    void theyDoSoInsideTransactionsThatSeeEachOthersCommits() {
        database.assume(Capability.ROW_LOCKS);
        JdbcEntityStore racing = racingStore();
        TransactionTemplate transaction =
                new TransactionTemplate(new DataSourceTransactionManager(database.dataSource()));
        transaction.setIsolationLevel(Connection.TRANSACTION_READ_COMMITTED);

        Threads.start(RIVALS, rival -> transaction.executeWithoutResult(status -> racing.insert(albumOnEmerald(rival))))
                .join();

        assertStored("select label_code from album").hasSize(RIVALS).containsOnly("emr");
    }

    @Test
    void upsertsOfOneKeyGiveOneRow() {
        JdbcEntityStore racing = racingStore();
        Set<Key> keys = ConcurrentHashMap.newKeySet();

        Threads.start(
                        RIVALS,
                        rival -> keys.add(racing.upsert(with(genre("Rock"), Genre.MOOD, "mood " + rival), Genre.NAME)
                                .key()))
                .join();

        assertThat(keys).hasSize(1);
        assertStored("select name from genre").hasSize(1);
    }

    @Test
    void aWriteMayLoseTheRaceForEachOfItsKeysInTurn() {
        database.assume(Capability.ROW_LOCKS);
        List<String> codes = IntStream.range(0, 12).mapToObj(i -> "tag" + i).toList();
        Iterator<String> rivals = codes.iterator();
        JdbcEntityStore unlucky = storeWith(new WriteListener() {
            @Override
            public void beforeInsert(Entity entity) {
                if (entity.type().equals(Artist.TYPE) && rivals.hasNext()) {
                    database.jdbc().update("insert into tag values (?)", rivals.next());
                }
            }
        });

        unlucky.insert(artist(
                "Nova",
                with(album("Dawn"), Album.TAGS, codes.stream().map(this::tag).toList())));

        assertStored("select tag_code from album_tag").containsExactlyInAnyOrderElementsOf(codes);
    }

    @Test
    void forUpdateMakesRivalsTakeTurns() {
        database.assume(Capability.ROW_LOCKS);
        Select locked = Select.byKey(store.insert(account(1, 0)).key()).forUpdate();

        Threads.start(
                        RIVALS,
                        rival -> IntStream.range(0, ROUNDS)
                                .forEach(round -> store.transaction(() -> {
                                    Entity account = store.selectSingle(locked);
                                    store.update(with(account, Account.BALANCE, account.get(Account.BALANCE) + 1));
                                })))
                .join();

        assertStored("select balance from account").containsExactly(String.valueOf(RIVALS * ROUNDS));
    }
}
