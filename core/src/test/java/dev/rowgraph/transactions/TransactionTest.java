package dev.rowgraph.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.WriteListener;
import dev.rowgraph.contract.Music.Account;
import dev.rowgraph.contract.Music.Artist;
import dev.rowgraph.contract.Music.Tag;
import dev.rowgraph.contract.Music.Track;
import dev.rowgraph.contract.MusicTest;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.support.TransactionTemplate;

/** The store inside transactions that others manage. */
@OnEveryDatabase
class TransactionTest extends MusicTest<JdbcEntityStore> {
    private final DataSourceTransactionManager manager = new DataSourceTransactionManager(database.dataSource());
    private final TransactionTemplate transaction = new TransactionTemplate(manager);

    TransactionTest(TestDatabase kind) {
        super(Subject.jdbc(kind));
    }

    @Test
    void sharesSpringsTransactionWithOtherCode() {
        JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
        JdbcEntityStore proxied = JdbcEntityStore.builder(new TransactionAwareDataSourceProxy(database.dataSource()))
                .domain(store.domain())
                .build();

        transaction.executeWithoutResult(status -> {
            jdbc.update("insert into tag values ('theirs')");
            proxied.insert(tag("ours"));
            assertValues(Tag.CODE, store.select(Select.from(Tag.TYPE).include(Tag.ALBUMS)))
                    .containsExactly("ours", "theirs");
            status.setRollbackOnly();
        });

        assertStored("select code from tag").isEmpty();
    }

    @Test
    void aFailedWriteIsUndoneOnItsOwnAndTheTransactionGoesOn() {
        transaction.executeWithoutResult(status -> {
            store.insert(artist("Before"));
            assertThat(store.tryInsert(artist("Broken", album("Dawn", with(track("One"), Track.GENRE_ID, -1))))
                            .successful())
                    .isFalse();
            store.insert(artist("After"));
        });

        assertStored("select name from artist").containsExactlyInAnyOrder("Before", "After");
        assertStored("select title from album").isEmpty();
    }

    @Test
    void aLaterRollbackPutsEveryEntityBackSoThatTheCallsCanBeRepeated() {
        Entity account = store.insert(account(1, 10));
        Entity doomed = store.insert(tag("gone"));
        Entity nova = artist("Nova", album("Dawn"));
        account.set(Account.BALANCE, 20);
        Runnable calls = () -> {
            store.insert(nova);
            store.update(account);
            store.delete(doomed);
        };

        assertThatIllegalStateException()
                .isThrownBy(() -> store.transaction(() -> {
                    calls.run();
                    throw new IllegalStateException("later");
                }));

        assertThat(nova.contains(Artist.ID)).isFalse();
        assertThat(nova.get(Artist.ALBUMS)).noneMatch(Entity::exists);
        assertThat(account.get(Account.VERSION)).isZero();
        assertThat(doomed.exists()).isTrue();
        store.transaction(calls);
        assertStored("select name, title, balance from artist, album, account").containsExactly("Nova Dawn 20");
    }

    @Test
    void aNestedRollbackPutsBackOnlyItsOwnEntities() {
        TransactionTemplate nested = new TransactionTemplate(manager);
        nested.setPropagationBehavior(TransactionDefinition.PROPAGATION_NESTED);
        List<Entity> tags = List.of(tag("first"), tag("outer"), tag("second"));
        Consumer<Entity> undone = tag -> nested.executeWithoutResult(status -> {
            store.insert(tag);
            status.setRollbackOnly();
        });

        transaction.executeWithoutResult(status -> {
            undone.accept(tags.get(0));
            store.insert(tags.get(1));
            undone.accept(tags.get(2));
        });

        assertThat(tags).map(Entity::exists).containsExactly(false, true, false);
        assertStored("select code from tag").containsExactly("outer");
    }

    @Test
    void aNewTransactionOutlivesTheOneAroundIt() {
        database.assume(Capability.CONCURRENT_WRITERS);
        TransactionTemplate separate = new TransactionTemplate(manager);
        separate.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        List<Entity> tags = List.of(tag("outer"), tag("inner"));

        transaction.executeWithoutResult(status -> {
            store.insert(tags.get(0));
            separate.executeWithoutResult(inner -> store.insert(tags.get(1)));
            status.setRollbackOnly();
        });

        assertThat(tags).map(Entity::exists).containsExactly(false, true);
        assertStored("select code from tag").containsExactly("inner");
    }

    @Test
    void aReadOnlyTransactionRefusesWrites() {
        transaction.setReadOnly(true);

        assertThatThrownBy(() -> transaction.executeWithoutResult(status -> store.insert(tag("live"))))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("read-only");
    }

    @Test
    void aListenerCanWriteAfterTheCommitOnTheSameConnection() {
        WatchedDataSource watched = new WatchedDataSource(database.dataSource());
        AtomicReference<JdbcEntityStore> listened = new AtomicReference<>();
        listened.set(JdbcEntityStore.builder(watched)
                .domain(store.domain())
                .listener(new WriteListener() {
                    @Override
                    public boolean appliesTo(EntityType type) {
                        return type.equals(Artist.TYPE);
                    }

                    @Override
                    public void afterCommit(Changes changes) {
                        String name = listened.get()
                                .find(changes.inserted().get(0).key())
                                .orElseThrow()
                                .get(Artist.NAME);
                        listened.get().insert(tag(name));
                        listened.get().tryInsert(with(track("Broken"), Track.GENRE_ID, -1));
                        listened.get().insert(tag(name + " too"));
                    }
                })
                .build());

        listened.get().insert(artist("Own"));
        new TransactionTemplate(new DataSourceTransactionManager(watched))
                .executeWithoutResult(status -> listened.get().insert(artist("Joined")));

        assertStored("select code from tag").containsExactlyInAnyOrder("Own", "Own too", "Joined", "Joined too");
        watched.assertAllCameBackUnchanged();
    }

    @Test
    void aFailedInnerTransactionLeavesNothingInTheOneThatGoesOn() {
        Entity inner = tag("inner");

        transaction.executeWithoutResult(status -> {
            store.insert(tag("before"));
            assertThatIllegalStateException()
                    .isThrownBy(() -> store.transaction(() -> {
                        store.insert(inner);
                        throw new IllegalStateException("half done");
                    }));
            store.transaction(() -> store.insert(tag("after")));
        });

        assertThat(inner.exists()).isFalse();
        assertStored("select code from tag").containsExactlyInAnyOrder("before", "after");
    }
}
