package dev.rowgraph.benchmarks.soak;

import dev.rowgraph.benchmarks.Fork;
import dev.rowgraph.benchmarks.Options;
import dev.rowgraph.benchmarks.Report;
import dev.rowgraph.benchmarks.Section;
import dev.rowgraph.benchmarks.Table;
import dev.rowgraph.benchmarks.startup.StartupSection;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Five minutes of the costliest requests beside ordinary ones, with the default settings and 256 MB, on PostgreSQL. */
public final class SoakSection implements Section {
    private static final int TABLES = 1000;
    private static final int TINY_ROWS = 99_000;
    private static final String JSON = "application/json";
    private static final Duration SHORT = Duration.ofMillis(50);
    private static final Duration LONG = Duration.ofSeconds(8);

    private static final String SCHEMA = """
            create table page (id int primary key, body text);
            insert into page select g, repeat(md5(g::text), case when g <= 1000 then 1 else 3200 end) from generate_series(1, 3000) g;
            create table folder (id int primary key, name text);
            insert into folder values (1, 'Scans');
            create table scan (id int primary key, folder_id int references folder, seen int, content bytea);
            insert into scan select g, 1, 0, convert_to(repeat(md5(g::text), 160000), 'UTF8') from generate_series(1, 40) g;
            create table line (id serial primary key, mark int, a text, doc jsonb);
            create index on line (mark)
            """;

    @Override
    public String name() {
        return "soak";
    }

    @Override
    public void run(Options options, Report report) {
        try (Database database = TestDatabase.POSTGRESQL.create().run(SCHEMA)) {
            for (int table = 0; table < TABLES; table++) {
                database.run(
                        "create table thing_%d (id int primary key, name varchar(99), born date, owner_id int references thing_%d)"
                                .formatted(table, table / 2));
            }
            Process server = Fork.start(
                    List.of("-Xmx256m", "-XX:+ExitOnOutOfMemoryError"),
                    StartupSection.classPath(true),
                    SoakedApplication.class,
                    "--spring.datasource.url=" + database.url(),
                    "--spring.datasource.username=" + database.username(),
                    "--rowgraph.rest.expose=*",
                    "--rowgraph.rest.writable=*",
                    "--server.address=127.0.0.1",
                    "--server.port=0",
                    "--spring.main.banner-mode=off",
                    "--logging.level.root=error");
            ExecutorService threads = Executors.newCachedThreadPool();
            try {
                String port = new BufferedReader(new InputStreamReader(server.getInputStream(), StandardCharsets.UTF_8))
                        .readLine();
                List<Traffic> mix =
                        new Mix("http://127.0.0.1:" + port + "/entities", database, new AtomicInteger()).all();
                long end = System.nanoTime() + options.time(300).toNanos();
                CompletableFuture.allOf(mix.stream()
                                .flatMap(traffic -> traffic.start(end, threads))
                                .toArray(CompletableFuture<?>[]::new))
                        .join();
                Table table = new Table("request", "clients", "answered", "refused", "slowest");
                mix.forEach(traffic -> table.row(traffic.result()));
                report.add("soak", table);
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            } finally {
                threads.shutdownNow();
                server.destroyForcibly().onExit().join();
            }
        }
    }

    private record Mix(String api, Database database, AtomicInteger marks) {
        List<Traffic> all() {
            String patches = IntStream.rangeClosed(1, 20)
                    .mapToObj(id -> "{\"method\":\"PATCH\",\"path\":\"/scan/" + id + "\",\"body\":{\"seen\":1}}")
                    .collect(Collectors.joining(",", "{\"operations\":[", "]}"));
            return List.of(
                    new Traffic("a small page", 2, SHORT, () -> always(get("/page"))),
                    new Traffic("a small insert", 1, SHORT, () -> always(insert(1, "\"a\":\"x\""))),
                    new Traffic("export 2,000 rows of 100 KB", 1, LONG, () -> get("/page?format=csv")),
                    new Traffic("a download that stalls for 20 s", 10, LONG, this::stall),
                    new Traffic("a page of 5 MB values", 2, LONG, () -> get("/scan")),
                    new Traffic("include 40 MB", 2, LONG, () -> get("/folder?scans.limit=8")),
                    new Traffic("include 200 MB", 1, LONG, () -> get("/folder?scans.limit=40")),
                    new Traffic("a batch on 20 rows of 5 MB", 1, LONG, () -> post("", JSON, patches)),
                    new Traffic("insert 99,000 rows", 4, LONG, () -> insert(TINY_ROWS, "\"a\":\"x\"")),
                    new Traffic(
                            "insert a value of 15 MB",
                            4,
                            LONG,
                            () -> insert(1, "\"a\":\"" + "x".repeat(15_000_000) + "\"")),
                    new Traffic(
                            "insert 1,000 times `1e131071`",
                            1,
                            LONG,
                            () -> insert(1, "\"doc\":[" + "1e131071,".repeat(999) + "1e131071]")),
                    new Traffic(
                            "upsert one key 50,000 times",
                            1,
                            LONG,
                            () -> post("/folder?onConflict=id", "text/csv", "id,name\n" + "2,Again\n".repeat(50_000))),
                    new Traffic("OpenAPI of 1,000 tables", 4, LONG, () -> get("/openapi.json")));
        }

        private static boolean always(boolean answered) {
            if (!answered) {
                throw new IllegalStateException("An ordinary request was refused");
            }
            return true;
        }

        private boolean get(String path) throws IOException, InterruptedException {
            return Traffic.succeeds(Traffic.open("GET", api + path, JSON, ""));
        }

        private boolean post(String path, String type, String body) throws IOException, InterruptedException {
            return Traffic.succeeds(Traffic.open("POST", api + path, type, body));
        }

        private boolean stall() throws IOException, InterruptedException {
            var response = Traffic.open("GET", api + "/page?format=csv&limit=1200", JSON, "");
            if (response.statusCode() != 200) {
                return Traffic.succeeds(response);
            }
            Thread.sleep(20_000);
            response.body().close();
            return true;
        }

        /** Checks that all of the rows were stored or none, and takes them away again. */
        private boolean insert(int rows, String members) throws IOException, InterruptedException {
            int mark = marks.incrementAndGet();
            String row = "{\"mark\":" + mark + "," + members + "}";
            boolean answered = post("/line", JSON, "[" + (row + ",").repeat(rows - 1) + row + "]");
            int stored = database.jdbc().update("delete from line where mark = ?", mark);
            if (stored != (answered ? rows : 0)) {
                throw new IllegalStateException(stored + " of " + rows + " rows were stored");
            }
            return answered;
        }
    }
}
