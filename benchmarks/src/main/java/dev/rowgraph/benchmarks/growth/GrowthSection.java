package dev.rowgraph.benchmarks.growth;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.benchmarks.Options;
import dev.rowgraph.benchmarks.Report;
import dev.rowgraph.benchmarks.Rounds;
import dev.rowgraph.benchmarks.Rounds.Task;
import dev.rowgraph.benchmarks.Section;
import dev.rowgraph.benchmarks.Table;
import dev.rowgraph.benchmarks.data.Servers;
import dev.rowgraph.benchmarks.data.Telemetry;
import dev.rowgraph.benchmarks.peers.Workload;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Device;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Reading;
import dev.rowgraph.benchmarks.peers.rowgraph.Selects;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Times a small and a large form of each job in turns, and reports the large as a multiple of the small. */
public final class GrowthSection implements Section {
    private static final int FEW = 50;
    private static final int MANY = 50_000;
    private static final int READINGS = Telemetry.DEVICES * MANY;
    private static final int PAGE = 20;
    private static final double SECONDS = 1.2;

    private record Check(String id, String caption, Function<Stage, String> measure) {}

    private static final List<Check> CHECKS = List.of(
            new Check("skew", "5 each of 50,000 children, against 5 of 50", Stage::skew),
            new Check("read", "reading 100,000 rows, against 10,000", Stage::read),
            new Check("insert", "inserting 10,000 rows, against 1,000", Stage::insert),
            new Check(
                    "cursor",
                    "the last page of a million rows by cursor, against the first",
                    stage -> stage.cursor(Reading.ID.ascending())),
            new Check(
                    "sorted-cursor",
                    "the same, sorted by a column with 20 values and then two more",
                    stage -> stage.cursor(Reading.DEVICE_ID.ascending(), Reading.TICK.ascending())),
            new Check(
                    "stream",
                    "heap in use while a million rows stream, of 128 MB",
                    stage -> SmallHeap.run(SmallHeap.Job.STREAM, stage.large, READINGS)),
            new Check(
                    "caches",
                    "heap in use after 1,000 and 10,000 different selects",
                    stage -> SmallHeap.run(SmallHeap.Job.DIFFERENT_SELECTS, stage.small, 10_000)));

    @Override
    public String name() {
        return "growth";
    }

    @Override
    public void run(Options options, Report report) {
        List<Check> checks = options.workloads(CHECKS, Check::id);
        List<String> headings = new ArrayList<>(List.of(""));
        List<List<String>> rows = checks.stream()
                .<List<String>>map(check -> new ArrayList<>(List.of(check.caption())))
                .toList();
        for (TestDatabase kind : options.databases(
                TestDatabase.POSTGRESQL, TestDatabase.H2, TestDatabase.MARIADB, TestDatabase.SQLITE)) {
            try (Database small = kind.create();
                    Database large = kind.create();
                    HikariDataSource smallPool = Servers.pool(small);
                    HikariDataSource largePool = Servers.pool(large)) {
                Telemetry.create(small, FEW);
                Telemetry.create(large, MANY);
                Stage stage =
                        new Stage(options, small, large, JdbcEntityStore.of(smallPool), JdbcEntityStore.of(largePool));
                headings.add(Servers.product(large) + " " + Servers.version(large));
                for (int i = 0; i < checks.size(); i++) {
                    rows.get(i).add(checks.get(i).measure().apply(stage));
                }
            }
        }
        Table table = new Table(headings);
        rows.forEach(table::row);
        report.add("growth", table);
    }

    private record Stage(
            Options options, Database small, Database large, EntityStore smallStore, EntityStore largeStore) {
        String skew() {
            Function<EntityStore, Task> latest = store -> giving(
                    Telemetry.DEVICES * Workload.READINGS_OF_EACH,
                    () -> store.select(Selects.latestReadings()).stream()
                            .flatMap(device -> device.get(Device.READINGS).stream())
                            .toList());
            return ratio(latest.apply(smallStore), latest.apply(largeStore));
        }

        String read() {
            Select all = Select.from(Reading.TYPE);
            return ratio(
                    giving(10_000, () -> largeStore.select(all.limit(10_000))),
                    giving(100_000, () -> largeStore.select(all.limit(100_000))));
        }

        String insert() {
            return ratio(inserting(1_000), inserting(10_000));
        }

        private Task inserting(int count) {
            int stored = Telemetry.DEVICES * FEW;
            AtomicInteger key = new AtomicInteger(stored);
            return new Task(
                    () -> smallStore.insertAll(IntStream.range(0, count)
                            .mapToObj(row -> reading(key.incrementAndGet()))
                            .toList()),
                    () -> {
                        small.jdbc().update("delete from reading where reading_id > " + stored);
                        Servers.vacuum(small, "reading");
                    });
        }

        private Entity reading(int key) {
            return smallStore
                    .domain()
                    .entity(Reading.TYPE)
                    .with(Reading.ID, key)
                    .with(Reading.DEVICE_ID, 1 + key % Telemetry.DEVICES)
                    .with(Reading.TICK, key)
                    .with(Reading.AMOUNT, 0)
                    .build();
        }

        String cursor(Order... order) {
            Select first = Select.from(Reading.TYPE).orderBy(order).limit(PAGE);
            // One row is left over, so that this page makes a cursor too.
            Select last = first.after(largeStore
                    .page(first.offset(READINGS - 2L * PAGE - 1))
                    .next()
                    .orElseThrow());
            return ratio(
                    giving(PAGE, () -> largeStore.page(first).items()),
                    giving(PAGE, () -> largeStore.page(last).items()));
        }

        private static Task giving(int rows, Supplier<List<Entity>> read) {
            if (read.get().size() != rows) {
                throw new IllegalStateException("A read did not give its " + rows + " rows");
            }
            return new Task(read);
        }

        private String ratio(Task lesser, Task greater) {
            List<Rounds.Cost> costs = Rounds.measure(List.of(lesser, greater), options.time(SECONDS));
            return costs.get(1).nanos().dividedBy(costs.get(0).nanos()).withSpread() + " ("
                    + Table.time(costs.get(1).nanos().median()) + ")";
        }
    }
}
