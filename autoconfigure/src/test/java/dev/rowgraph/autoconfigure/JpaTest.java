package dev.rowgraph.autoconfigure;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.autoconfigure.JpaShop.Hooks;
import dev.rowgraph.autoconfigure.JpaShop.Note;
import dev.rowgraph.autoconfigure.JpaShop.Notes;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.AccessPolicy;
import jakarta.persistence.EntityManager;
import jakarta.persistence.EntityManagerFactory;
import java.sql.Connection;
import java.sql.SQLException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import javax.sql.DataSource;
import org.assertj.core.api.ListAssert;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.DataIntegrityViolationException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.core.ConnectionCallback;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.orm.jpa.EntityManagerHolder;
import org.springframework.orm.jpa.JpaSystemException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionTimedOutException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The store and Spring Data JPA in each other's transactions. */
@OnEveryDatabase
class JpaTest {
    private static final Set<TestDatabase> DATABASES =
            Set.of(TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.SQLITE);
    private static final EntityType NOTE = EntityType.of("note");

    private static Database database;
    private static FaultyDataSource connections;
    private static Instance application;

    @Parameter
    TestDatabase kind;

    private final JdbcEntityStore store = application.context.getBean(JdbcEntityStore.class);
    private final Notes notes = application.context.getBean(Notes.class);
    private final Hooks hooks = application.context.getBean(Hooks.class);
    private final PlatformTransactionManager manager = application.context.getBean(PlatformTransactionManager.class);
    private final TransactionTemplate transaction = new TransactionTemplate(manager);

    @Configuration(proxyBeanMethods = false)
    @EnableAutoConfiguration
    @Import(JpaShop.class)
    static class Application {
        @Bean
        DataSource dataSource() {
            return connections;
        }

        @Bean
        AccessPolicy policy(Hooks hooks) {
            return (caller, access) -> hooks.policy.run();
        }

        /** It depends on a repository, and so the domain does. */
        @Bean
        EntityDefinition artist(Hooks hooks, Notes unused) {
            return Shop.ARTIST
                    .define()
                    .validator(artist -> {
                        hooks.validator.accept(artist.get(Shop.NAME));
                        return List.of();
                    })
                    .build();
        }
    }

    @BeforeParameterizedClassInvocation
    static void start(TestDatabase kind) {
        Assumptions.assumeTrue(DATABASES.contains(kind), "Starting Hibernate takes a second for each database");
        database = kind.create().run(JpaShop.NOTE_TABLE).run("""
                create table artist (id {identity}, name varchar(40) not null unique);
                create table album (id {identity}, title varchar(40) not null, artist_id int not null,
                    foreign key (artist_id) references artist (id) %s)
                """.formatted(
                        kind.has(Capability.DEFERRED_CONSTRAINTS) ? "deferrable initially deferred" : ""));
        connections = new FaultyDataSource(database.dataSource());
        application = new Instance(
                Application.class,
                List.of(),
                "rowgraph.rest.expose=*",
                "rowgraph.rest.writable=*",
                "spring.jpa.open-in-view=true",
                "spring.jpa.hibernate.ddl-auto=none",
                // Hibernate has no dialect for SQLite, and the notes need only plain SQL.
                "spring.jpa.database=" + (kind == TestDatabase.SQLITE ? "postgresql" : "default"),
                "spring.jpa.properties.hibernate.boot.allow_jdbc_metadata_access=" + (kind != TestDatabase.SQLITE));
        connections.takeMostAtOnce();
    }

    @AfterParameterizedClassInvocation
    static void stop() {
        if (application != null) {
            application.close();
            database.close();
            application = null;
        }
    }

    @AfterEach
    void empty() {
        hooks.reset();
        connections.takeMostAtOnce();
        assertThat(TransactionSynchronizationManager.getResourceMap()).isEmpty();
        assertThat(TransactionSynchronizationManager.isActualTransactionActive())
                .isFalse();
        database.run("delete from album; delete from artist; delete from note");
    }

    private Entity insert(String name) {
        return store.insert(Shop.artist(store, name));
    }

    private Note note(String code) {
        return notes.save(new Note(code));
    }

    private static ListAssert<String> assertStored() {
        return assertThat(
                database.jdbc().queryForList("select name from artist union all select code from note", String.class));
    }

    @Test
    void aListenerAndAValidatorUseARepositoryInTheWritesTransaction() {
        hooks.validator = name -> note("checked " + name);
        hooks.afterInsert = name -> note("added " + name);

        insert("Nova");

        assertStored().containsExactlyInAnyOrder("Nova", "checked Nova", "added Nova");
        assertThat(connections.takeMostAtOnce()).isOne();
    }

    @Test
    void aFailedWriteTakesTheRepositorysChangesWithIt() {
        insert("Nova");
        hooks.validator = name -> notes.saveAndFlush(new Note(name + " again"));

        assertThatThrownBy(() -> insert("Nova")).isInstanceOf(DuplicateException.class);

        assertStored().containsExactly("Nova");
    }

    @Test
    void aChangeThatJpaCannotStoreUndoesTheWrite() {
        database.assume(Capability.ENFORCED_LENGTHS);
        hooks.afterInsert = name -> note(name.repeat(20));
        Entity nova = Shop.artist(store, "Nova");

        assertThatThrownBy(() -> store.insert(nova)).isInstanceOf(DataIntegrityViolationException.class);

        assertThat(nova.exists()).isFalse();
        assertStored().isEmpty();
    }

    @Test
    void theStoresTransactionCommitsOrUndoesBoth() {
        store.transaction(() -> {
            note("kept");
            insert("Nova");
        });
        assertThatIllegalStateException()
                .isThrownBy(() -> store.transaction(() -> {
                    note("undone");
                    insert("Undone");
                    throw new IllegalStateException();
                }));

        assertStored().containsExactlyInAnyOrder("kept", "Nova");
    }

    @Test
    void whatIsWrittenAfterTheCommitIsStoredWithoutASecondConnection() {
        hooks.afterCommit = name -> {
            note("jpa " + name);
            long seen = store.count(Select.from(Shop.ARTIST));
            store.insert(store.domain()
                    .entity(NOTE)
                    .with(NOTE.text("code"), "store " + seen)
                    .build());
            store.transaction(() -> note("both " + name));
        };

        insert("Own");
        transaction.executeWithoutResult(status -> insert("Joined"));

        assertStored()
                .containsExactlyInAnyOrder(
                        "Own", "jpa Own", "store 1", "both Own", "Joined", "jpa Joined", "store 2", "both Joined");
        assertThat(connections.takeMostAtOnce()).isOne();
    }

    @Test
    void theApplicationsOwnCallbacksCanStillWriteAfterTheEnd() {
        TransactionTemplate separate = new TransactionTemplate(manager);
        separate.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        for (String end : List.of("commit", "rollback")) {
            transaction.executeWithoutResult(status -> {
                insert("Before " + end);
                note("pending at " + end);
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCommit() {
                        insert("At commit");
                    }

                    @Override
                    public void afterCompletion(int outcome) {
                        insert("After " + end);
                        separate.executeWithoutResult(inner -> note("after " + end));
                    }
                });
                if (end.equals("rollback")) {
                    status.setRollbackOnly();
                }
            });
        }

        assertStored()
                .containsExactlyInAnyOrder(
                        "Before commit",
                        "pending at commit",
                        "At commit",
                        "After commit",
                        "after commit",
                        "After rollback",
                        "after rollback");
    }

    @Test
    void requestsAndBatchesShareTheirTransactionWithPoliciesAndListeners() {
        hooks.policy = notes::count;
        hooks.afterInsert = name -> note("added " + name);
        hooks.afterCommit = name -> note("sent " + name);
        String batch = "{'operations': [{'method': 'POST', 'path': '/artist', 'body': {'name': '%s'}},"
                + " {'method': 'POST', 'path': '/artist', 'body': {'name': '%s'}}]}";

        assertThat(List.of(
                        application.send("POST", "/entities/artist", "{'name': 'A', 'albums': [{'title': 'Dawn'}]}"),
                        application.send("POST", "/entities", batch.formatted("B", "C")),
                        application.send("POST", "/entities", batch.formatted("Undone", "A")),
                        application.get("/entities/artist?include=albums")))
                .map(response -> response.statusCode())
                .containsExactly(201, 200, 409, 200);

        assertStored()
                .containsExactlyInAnyOrder(
                        "A", "added A", "sent A", "B", "added B", "sent B", "C", "added C", "sent C");
    }

    @Test
    void aFailedWriteInJpasTransactionUndoesItsListenersChangesAndNoEarlierOnes() {
        hooks.afterInsert = name -> {
            notes.saveAndFlush(new Note("flushed " + name));
            note("pending " + name);
            if (name.equals("Refused")) {
                throw new IllegalStateException();
            }
        };

        transaction.executeWithoutResult(status -> {
            note("earlier");
            assertThatIllegalStateException().isThrownBy(() -> insert("Refused"));
            insert("Nova");
        });

        assertStored().containsExactlyInAnyOrder("earlier", "Nova", "flushed Nova", "pending Nova");
    }

    @Test
    void aWriteSeesPendingChangesAndAReadSeesThemAfterAFlush() {
        transaction.executeWithoutResult(status -> {
            note("first");
            assertThat(store.count(Select.from(NOTE))).isZero();
            store.delete(store.domain().key(NOTE, "first"));
            note("second");
            notes.flush();
            assertThat(store.count(Select.from(NOTE))).isOne();
        });

        assertStored().containsExactly("second");
    }

    @Test
    void aJpaCallbackCanWriteThroughTheStore() {
        note("old");

        transaction.executeWithoutResult(status -> {
            Note old = notes.findById("old").orElseThrow();
            old.onUpdate = () -> insert("From a callback");
            old.remark = "changed";
        });

        assertStored().containsExactlyInAnyOrder("old", "From a callback");
    }

    @Test
    void aSessionThatIsOpenForARequestKeepsNoConnectionOfAWrite() {
        EntityManagerFactory factory = application.context.getBean(EntityManagerFactory.class);
        try (EntityManager open = factory.createEntityManager()) {
            TransactionSynchronizationManager.bindResource(factory, new EntityManagerHolder(open));
            try {
                insert("Nova");
                assertThat(store.count(Select.from(Shop.ARTIST))).isOne();
            } finally {
                TransactionSynchronizationManager.unbindResource(factory);
            }
        }

        assertThat(connections.takeMostAtOnce()).isOne();
    }

    @Test
    void aReadOnlyTransactionGivesItsSnapshotAndRefusesWrites() {
        database.assume(Capability.SNAPSHOTS);
        database.assume(Capability.CONCURRENT_WRITERS);
        transaction.setReadOnly(true);
        transaction.setIsolationLevel(TransactionDefinition.ISOLATION_REPEATABLE_READ);
        Select graph = Select.from(Shop.ARTIST).include(Shop.ALBUMS);
        insert("Before");

        transaction.executeWithoutResult(status -> {
            assertThat(store.select(graph)).hasSize(1);
            database.run("insert into artist (name) values ('Meanwhile')");
            assertThat(store.transaction(() -> store.select(graph))).hasSize(1);
            assertThatThrownBy(() -> insert("Refused")).isInstanceOf(InvalidDataAccessApiUsageException.class);
            assertThat(new JdbcTemplate(connections)
                            .execute((ConnectionCallback<Integer>) Connection::getTransactionIsolation))
                    .isEqualTo(Connection.TRANSACTION_REPEATABLE_READ);
        });
    }

    @Test
    void theTransactionsTimeoutApplies() {
        transaction.setTimeout(0);

        assertThatThrownBy(() -> transaction.executeWithoutResult(status -> insert("Late")))
                .isInstanceOf(TransactionTimedOutException.class);
        assertStored().isEmpty();
    }

    @Test
    void aWriteRunsAgainWhenJpasStatementLosesADeadlock() {
        Assumptions.assumeTrue(kind == TestDatabase.H2 || kind == TestDatabase.POSTGRESQL);
        AtomicInteger attempts = new AtomicInteger();
        hooks.afterInsert = name -> {
            notes.saveAndFlush(new Note("attempt " + attempts.incrementAndGet()));
            if (attempts.get() == 1) {
                throw new JpaSystemException(new IllegalStateException(new SQLException("Deadlock", "40001", 40001)));
            }
        };

        insert("Nova");

        assertStored().containsExactlyInAnyOrder("Nova", "attempt 2");
    }

    @Test
    void aCommitWhoseAnswerIsLostHasAnUnknownOutcome() {
        Assumptions.assumeTrue(kind != TestDatabase.SQLITE, "SQLite has no connection to lose");
        List<String> announced = new ArrayList<>();
        hooks.afterCommit = announced::add;
        connections.loseTheNextCommitsAnswer();

        assertThatThrownBy(() -> insert("Nova")).isInstanceOf(UnknownOutcomeException.class);

        assertStored().containsExactly("Nova");
        assertThat(announced).isEmpty();
    }

    @Test
    void aConstraintThatFailsAtTheCommitIsNamedAsWithoutJpa() {
        database.assume(Capability.DEFERRED_CONSTRAINTS);
        Entity orphan = store.domain()
                .entity(Shop.ALBUM)
                .with(Shop.ALBUM.text("title"), "Lost")
                .with(Shop.ALBUM.column("artistId", Integer.class), -1)
                .build();

        assertThatThrownBy(() -> store.transaction(() -> {
                    note("undone");
                    store.insert(orphan);
                }))
                .isInstanceOf(MissingReferenceException.class);
        assertStored().isEmpty();
    }

    @Test
    void noConnectionIsStillAnOutage() {
        connections.refuseTheNextConnection();

        assertThatThrownBy(() -> insert("Nova")).isExactlyInstanceOf(DataAccessResourceFailureException.class);
    }

    @Test
    void aReadOfOneStatementTakesNoTransaction() {
        List<Boolean> inTransaction = new ArrayList<>();

        database.beforeEachStatement(
                sql -> inTransaction.add(TransactionSynchronizationManager.isActualTransactionActive()),
                () -> store.select(Select.from(Shop.ARTIST).timeout(Duration.ofSeconds(9))));

        assertThat(inTransaction).containsExactly(false);
    }

    @Test
    void aStoreThatIsNoBeanIsGivenTheManagerOrSaysThatItNeedsIt() {
        DataSource dataSource = connections;
        JdbcEntityStore given =
                JdbcEntityStore.builder(dataSource).transactionManager(manager).build();
        JdbcEntityStore without = JdbcEntityStore.builder(dataSource)
                .domain(store.domain())
                .listener(hooks)
                .build();
        hooks.afterCommit = name -> note("sent " + name);

        given.transaction(() -> note("shared"));
        transaction.executeWithoutResult(status -> without.insert(Shop.artist(without, "Joined")));
        assertThatThrownBy(() -> without.transaction(() -> note("refused")))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("transactionManager");

        assertStored().containsExactlyInAnyOrder("shared", "Joined", "sent Joined");
    }
}
