package dev.rowgraph.transactions;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.WriteListener;
import dev.rowgraph.query.Select;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.transaction.support.TransactionTemplate;

/** What the store does when its PostgreSQL restarts, drops connections, or takes too long. */
class FaultTest {
    private static final EntityType INVOICE = EntityType.of("invoice");
    private static final EntityType LINE = EntityType.of("line");
    private static final TextColumn TOKEN = INVOICE.text("token");
    private static final ToMany LINES = INVOICE.toMany("lines");
    private static final int LINES_EACH = 3;

    private static PostgresServer server;

    private final JdbcTemplate jdbc = server.jdbc();
    private final HikariDataSource pool = server.pool(2);
    private final WatchedDataSource watched = new WatchedDataSource(pool);

    @BeforeAll
    static void start(@TempDir Path folder) {
        server = new PostgresServer(folder.resolve("data"));
    }

    @AfterAll
    static void stop() throws IOException {
        server.close();
    }

    @BeforeEach
    void createTables() {
        jdbc.execute("""
                drop table if exists line, invoice;
                create table invoice (id serial primary key, token text not null);
                create table line (id serial primary key, invoice_id int not null references invoice)
                """);
    }

    @AfterEach
    void leakedNothing() {
        pool.close();
        watched.assertAllCameBackUnchanged();
    }

    private static Entity invoice(EntityStore store, String token) {
        List<Entity> lines = Stream.generate(() -> store.domain().entity(LINE).build())
                .limit(LINES_EACH)
                .toList();
        return store.domain()
                .entity(INVOICE)
                .with(TOKEN, token)
                .with(LINES, lines)
                .build();
    }

    private List<String> storedTokens() {
        assertThat(jdbc.queryForList(
                        "select count(l.id) from invoice i left join line l on l.invoice_id = i.id group by i.id",
                        Integer.class))
                .as("the lines of each invoice")
                .allMatch(lines -> lines == LINES_EACH);
        return jdbc.queryForList("select token from invoice", String.class);
    }

    /** Writers that go on through any outage, and keep what they were told. */
    private final class Load {
        private final Set<String> acknowledged = ConcurrentHashMap.newKeySet();
        private final Set<String> refused = ConcurrentHashMap.newKeySet();
        private final AtomicInteger next = new AtomicInteger();
        private final CompletableFuture<Void> writers;
        private volatile boolean stopped;

        Load() {
            pool.setMaximumPoolSize(4);
            pool.setConnectionTimeout(250);
            JdbcEntityStore store = JdbcEntityStore.of(watched);
            writers = Threads.start(4, writer -> {
                while (!stopped) {
                    writeAndRead(store, "invoice " + next.incrementAndGet());
                }
            });
        }

        private void writeAndRead(JdbcEntityStore store, String token) {
            Entity invoice = invoice(store, token);
            try {
                store.insert(invoice);
                acknowledged.add(token);
                assertThat(store.selectSingle(Select.byKey(invoice.key()).include(LINES))
                                .get(LINES))
                        .hasSize(LINES_EACH);
            } catch (UnknownOutcomeException unknown) {
                assertThat(invoice.exists()).isFalse();
            } catch (DataAccessResourceFailureException unavailable) {
                if (!invoice.exists()) {
                    refused.add(token);
                }
            }
        }

        void awaitMore(Set<String> outcomes, int more) {
            int goal = outcomes.size() + more;
            Threads.await("more writes have ended so", () -> outcomes.size() >= goal || writers.isDone());
        }

        void stopAndCheck() {
            stopped = true;
            writers.join();
            assertThat(refused).isNotEmpty();
            Set<String> stored = new HashSet<>();
            assertThat(storedTokens()).allMatch(stored::add, "is there once").noneMatch(refused::contains);
            assertThat(acknowledged).allMatch(stored::contains, "is stored");
        }
    }

    @Test
    void aRestartUnderLoadLosesNoAcknowledgedWriteAndServiceReturns() throws IOException {
        Load load = new Load();
        load.awaitMore(load.acknowledged, 30);

        server.close();
        load.awaitMore(load.refused, 4);
        server.start();

        load.awaitMore(load.acknowledged, 30);
        load.stopAndCheck();
    }

    @Test
    void cutConnectionsUnderLoadLeaveNoGraphHalfThereOrThereTwice() {
        Load load = new Load();

        for (int cuts = 0; (cuts < 15 || load.refused.isEmpty()) && !load.writers.isDone(); cuts++) {
            load.awaitMore(load.acknowledged, 10);
            server.cut("true");
        }

        load.awaitMore(load.acknowledged, 10);
        load.stopAndCheck();
    }

    @Test
    void aCommitWhoseAnswerIsLostSaysSoAndIsNotRepeated() {
        pool.setConnectionInitSql("set synchronous_commit = on");
        List<Object> committed = new CopyOnWriteArrayList<>();
        JdbcEntityStore store = JdbcEntityStore.builder(watched)
                .listener(new WriteListener() {
                    @Override
                    public void afterCommit(Changes changes) {
                        committed.add(changes);
                    }
                })
                .build();
        Entity invoice = invoice(store, "once");

        CompletableFuture<Void> write = Threads.start(() -> store.insert(invoice));
        Threads.await("the commit is cut", () -> server.cut("wait_event = 'SyncRep'") > 0);

        assertThatThrownBy(write::join)
                .cause()
                .isInstanceOf(UnknownOutcomeException.class)
                .hasMessageContaining("may or may not");
        Threads.await("the commit shows", () -> !storedTokens().isEmpty());
        assertThat(storedTokens()).containsExactly("once");
        assertThat(invoice.exists()).isFalse();
        assertThat(committed).isEmpty();
    }

    @Test
    void aConnectionThatIsCutBeforeTheCommitIsKnownToHaveStoredNothing() {
        JdbcEntityStore store = JdbcEntityStore.of(watched);
        watched.beforeStatement(sql -> {
            if (sql.contains("\"line\"")) {
                Threads.await("the session has ended", () -> server.cut("xact_start is not null") == 0);
            }
        });

        assertThatThrownBy(() -> store.insert(invoice(store, "half")))
                .isExactlyInstanceOf(DataAccessResourceFailureException.class);
        assertThat(storedTokens()).isEmpty();
    }

    @Test
    void aConnectionThatThePoolHasFoundBrokenMeansUnavailable() {
        JdbcEntityStore store = JdbcEntityStore.of(watched);
        Entity invoice = store.domain().entity(INVOICE).with(TOKEN, "late").build();

        // The savepoint meets the broken connection, and the insert only the pool's closed one.
        assertThatThrownBy(() -> store.transaction(() -> {
                    store.count(Select.from(INVOICE));
                    server.cut("true");
                    Threads.await("the cut", () -> server.cut("state = 'idle in transaction'") == 0);
                    store.insert(invoice);
                }))
                .isInstanceOf(DataAccessResourceFailureException.class);
    }

    @Test
    void sixteenWritersFinishOnAPoolOfTwo() {
        JdbcEntityStore store = JdbcEntityStore.of(watched);

        Threads.start(16, writer -> {
                    for (int round = 0; round < 5; round++) {
                        Entity invoice = store.selectSingle(
                                Select.byKey(store.insert(invoice(store, "new")).key())
                                        .include(LINES));
                        invoice.set(TOKEN, writer + " " + round);
                        invoice.delete(LINES, invoice.get(LINES).get(0));
                        invoice.add(LINES, store.domain().entity(LINE).build());
                        store.save(invoice);
                    }
                })
                .join();

        assertThat(storedTokens()).hasSize(80).doesNotHaveDuplicates();
    }

    @Test
    void statementsThatTimeOutLeaveNothingBehind() throws SQLException {
        JdbcEntityStore store = JdbcEntityStore.of(watched);
        Select graph = Select.from(INVOICE).include(LINES).timeout(Duration.ofMillis(100));
        TransactionTemplate hurried = new TransactionTemplate(new DataSourceTransactionManager(watched));
        hurried.setTimeout(2);
        store.insert(invoice(store, "kept"));

        try (Connection blocker = jdbc.getDataSource().getConnection();
                Statement lock = blocker.createStatement()) {
            lock.execute("begin; lock table line");
            List<Runnable> slow = List.of(
                    () -> store.select(graph),
                    () -> store.stream(graph).forEach(invoice -> {}),
                    () -> hurried.executeWithoutResult(status -> store.insert(invoice(store, "late"))));
            Threads.start(
                            slow.size(),
                            index -> assertThatThrownBy(slow.get(index)::run).isInstanceOf(QueryTimeoutException.class))
                    .join();

            assertThat(server.cut("state <> 'idle'"))
                    .as("sessions that are still busy")
                    .isZero();
        }

        assertThat(Entities.values(TOKEN, store.select(graph))).containsExactly("kept");
    }
}
