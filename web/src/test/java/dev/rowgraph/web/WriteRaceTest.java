package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Reply;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;

/**
 * Races every pair of write routes on one row. One request is held before each of its statements in turn, while the
 * other runs as far as it can. The statuses and the tables must be what one after the other would give.
 */
@OnDatabases({TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.SQLITE, TestDatabase.H2})
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class WriteRaceTest {
    /** A rival that is silent for this long waits for a lock. A wrong guess only leaves an interleaving out. */
    private static final long BLOCKED_NANOS = TimeUnit.MILLISECONDS.toNanos(8);

    private static final List<String> TABLES = List.of("shelf_tag", "book", "shelf");

    /** @param send takes a word that tells the two requests of a race apart */
    private record Route(String name, Function<String, Reply> send) {}

    private record Outcome(int held, int rival, List<String> rows) {}

    @Parameter
    TestDatabase kind;

    private Database database;
    private Api api;

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void open() {
        database = kind.create().run("""
                create table shelf (id int primary key, name varchar(9), note varchar(9));
                create table book (title varchar(9) primary key, shelf_id int, foreign key (shelf_id) references shelf (id));
                create table tag (id int primary key);
                create table shelf_tag (shelf_id int, tag_id int, primary key (shelf_id, tag_id),
                    foreign key (shelf_id) references shelf (id), foreign key (tag_id) references tag (id));
                insert into tag values (1)
                """);
        api = Api.over(JdbcEntityStore.of(database.dataSource())).serve();
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    void close() {
        database.close();
    }

    private Route route(String method, String path, String body) {
        return new Route(method + " " + path, who -> api.send(method, path, body.replace("$", who)));
    }

    @Test
    void onAStoredRow() {
        raceAll(
                "insert into shelf values (1, 'old', 'old')",
                route("PUT", "shelf/1", "{'name': '$'}"),
                route("PATCH", "shelf/1", "{'note': '$', 'books': [{'title': '$', '@new': true}]}"),
                route("DELETE", "shelf/1?cascade=books,tags", ""),
                route("POST", "shelf/1/books", "{'title': '$', '@new': true}"),
                route("POST", "shelf/1/tags", "{'id': 1}"),
                route("POST", "shelf?onConflict=id", "{'id': 1, 'name': '$'}"),
                route("PATCH", "shelf?filter=name==old", "{'name': '$'}"),
                route("DELETE", "shelf?filter=note==old&cascade=books", ""));
    }

    @Test
    void onAMissingRow() {
        raceAll(
                "delete from shelf",
                route("PUT", "shelf/1", "{'name': '$'}"),
                new Route("PUT if absent", who -> api.with("If-None-Match", "*").put("shelf/1", "{'note': 'new'}")),
                route("POST", "shelf", "{'id': 1, 'note': '$'}"),
                route("POST", "shelf?onConflict=id", "{'id': 1, 'note': '$'}"),
                new Route("batch", who -> api.batch("{'method': 'PUT', 'path': '/shelf/1', 'body': {'name': 'b'}}")));
    }

    private void raceAll(String start, Route... routes) {
        List<String> faults = new ArrayList<>();
        for (Route held : routes) {
            for (Route rival : routes) {
                List<Outcome> serial = new ArrayList<>();
                for (int statement = 2; ; statement++) {
                    reset(start);
                    Race race = new Race(rival, statement);
                    Outcome outcome = race.against(held);
                    // The other order is run only if it is needed.
                    for (int order = serial.size(); order < 2 && !serial.contains(outcome); order++) {
                        serial.add(inOrder(start, held, rival, order == 0));
                    }
                    if (!serial.contains(outcome)) {
                        faults.add("%s before statement %d of %s gave %s, not one of %s"
                                .formatted(rival.name(), statement, held.name(), outcome, serial));
                    }
                    // A lock is kept to the end, so the rival would wait at every later statement too.
                    if (!race.overtook) {
                        break;
                    }
                }
            }
        }
        assertThat(faults).isEmpty();
    }

    private Outcome inOrder(String start, Route held, Route rival, boolean heldFirst) {
        reset(start);
        int first = (heldFirst ? held.send().apply("held") : rival.send().apply("rival")).status();
        int second = (heldFirst ? rival.send().apply("rival") : held.send().apply("held")).status();
        return heldFirst ? new Outcome(first, second, rows()) : new Outcome(second, first, rows());
    }

    private void reset(String start) {
        database.jdbc()
                .batchUpdate(Stream.concat(TABLES.stream().map(table -> "delete from " + table), Stream.of(start))
                        .toArray(String[]::new));
    }

    private List<String> rows() {
        return TABLES.stream()
                .flatMap(table -> database.jdbc().queryForList("select * from " + table).stream()
                        .map(row -> table + row.values()))
                .sorted()
                .toList();
    }

    /** Starts the rival before one statement of the held request, and lets that go on when the rival ends or waits. */
    private final class Race implements Consumer<String> {
        private final int statement;
        private final AtomicInteger statements = new AtomicInteger();
        private final CompletableFuture<Void> go = new CompletableFuture<>();
        private final CompletableFuture<Integer> status;
        private volatile long lastStatement;
        private volatile boolean overtook;

        Race(Route rival, int statement) {
            this.statement = statement;
            status = go.thenApplyAsync(now -> rival.send().apply("rival").status(), task -> new Thread(task).start());
        }

        Outcome against(Route held) {
            return database.beforeEachStatement(this, () -> {
                int heldStatus = held.send().apply("held").status();
                go.complete(null);
                return new Outcome(heldStatus, status.join(), rows());
            });
        }

        @Override
        public void accept(String sql) {
            lastStatement = System.nanoTime();
            if (statements.incrementAndGet() == statement) {
                go.complete(null);
                while (!status.isDone() && System.nanoTime() - lastStatement < BLOCKED_NANOS) {
                    LockSupport.parkNanos(BLOCKED_NANOS / 16);
                }
                overtook = status.isDone();
            }
        }
    }
}
