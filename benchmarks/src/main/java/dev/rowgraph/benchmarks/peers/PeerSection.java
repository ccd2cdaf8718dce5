package dev.rowgraph.benchmarks.peers;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.benchmarks.Options;
import dev.rowgraph.benchmarks.Report;
import dev.rowgraph.benchmarks.Rounds;
import dev.rowgraph.benchmarks.Samples;
import dev.rowgraph.benchmarks.Section;
import dev.rowgraph.benchmarks.Table;
import dev.rowgraph.benchmarks.data.Music;
import dev.rowgraph.benchmarks.data.Servers;
import dev.rowgraph.benchmarks.data.Telemetry;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.springframework.jdbc.datasource.DelegatingDataSource;

/** Runs every way of every entry on H2 and PostgreSQL, and reports each entry's fastest. */
public final class PeerSection implements Section {
    private static final double SECONDS = 5;
    private static final double WARM_UP_SECONDS = 14;
    private static final double TRIAL_SECONDS = 3;
    private static final double HOPELESS = 4;

    private record Runner(Contender contender, Way way) {}

    @Override
    public String name() {
        return "peers";
    }

    @Override
    public void run(Options options, Report report) {
        List<Workload> workloads = options.workloads(List.of(Workload.values()), Workload::id);
        List<Contender> contenders = new ArrayList<>(List.of(Contender.BASELINE));
        contenders.addAll(options.entries(Contender.OTHERS, Contender::id));
        Map<String, List<Result>> byDatabase = new LinkedHashMap<>();
        for (TestDatabase kind : options.databases(TestDatabase.H2, TestDatabase.POSTGRESQL)) {
            try (Database database = kind.create();
                    HikariDataSource pool = Servers.pool(database)) {
                Music.create(database);
                Telemetry.create(database, workloads.contains(Workload.SKEW) ? 50_000 : 1);
                DelegatingDataSource source = new DelegatingDataSource(pool);
                Map<Contender, Entry> entries = new LinkedHashMap<>();
                contenders.forEach(each ->
                        entries.put(each, each.start().apply(source, kind == TestDatabase.POSTGRESQL)));
                List<Result> results = new ArrayList<>();
                workloads.forEach(workload -> results.addAll(measure(database, workload, entries, options)));

                String id = kind.name().toLowerCase(Locale.ROOT);
                report.add("time-" + id, table(results, PeerSection::time));
                source.setTargetDataSource(database.dataSource());
                report.add("cost-" + id, table(results, result -> cost(database, result)));
                byDatabase.put(Servers.product(database) + " " + Servers.version(database), results);
            }
        }
        report.attach("performance.svg", Chart.of(byDatabase));
    }

    /** The fastest way of each entry. */
    private static List<Result> measure(
            Database database, Workload workload, Map<Contender, Entry> entries, Options options) {

        List<Runner> runners = new ArrayList<>();
        entries.forEach(
                (contender, entry) -> entry.ways(workload).forEach(way -> runners.add(new Runner(contender, way))));
        Verifier verifier = new Verifier(database, workload, runners.get(0).way());
        runners.forEach(runner -> verifier.verify(runner.contender().caption(), runner.way()));

        Runnable tidy = workload.writes() ? () -> Music.reset(database) : () -> {};
        if (runners.size() > entries.size()) {
            dropHopeless(runners, Rounds.trial(tasks(runners, tidy), options.time(TRIAL_SECONDS)));
        }
        List<Rounds.Cost> costs = Rounds.measure(
                tasks(runners, tidy),
                options.time(WARM_UP_SECONDS),
                options.time(workload == Workload.INSERT_MANY ? 4 * SECONDS : SECONDS));
        Samples baseline = costs.get(0).nanos();

        System.out.printf("%s, %s, %d rounds%n", database.kind(), workload.id(), baseline.values().length);
        Map<Contender, Result> fastest = new LinkedHashMap<>();
        for (int i = 0; i < runners.size(); i++) {
            Runner runner = runners.get(i);
            Result result = new Result(
                    workload,
                    runner.contender(),
                    runner.way(),
                    costs.get(i),
                    costs.get(i).nanos().dividedBy(baseline));
            System.out.printf(
                    "  %-12s %10s  %s: %s%n",
                    result.ratio().withSpread(),
                    Table.time(result.cost().nanos().median()),
                    runner.contender().caption(),
                    runner.way().how());
            fastest.merge(
                    runner.contender(),
                    result,
                    (one, other) -> one.ratio().median() <= other.ratio().median() ? one : other);
        }
        return List.copyOf(fastest.values());
    }

    private static List<Rounds.Task> tasks(List<Runner> runners, Runnable tidy) {
        return runners.stream()
                .map(runner -> new Rounds.Task(runner.way().call(), tidy))
                .toList();
    }

    /** Leaves the time to the ways that have a chance to be their entry's fastest. */
    private static void dropHopeless(List<Runner> runners, List<Rounds.Cost> trial) {
        Map<Runner, Double> times = new HashMap<>();
        for (int i = 0; i < runners.size(); i++) {
            times.put(runners.get(i), trial.get(i).nanos().quantile(0));
        }
        times.forEach((runner, time) -> times.forEach((rival, rivalsTime) -> {
            if (rival.contender() == runner.contender() && time > HOPELESS * rivalsTime) {
                runners.remove(runner);
            }
        }));
    }

    private static String time(Result result) {
        return result.contender() == Contender.BASELINE
                ? Table.time(result.cost().nanos().median())
                : result.ratio().withSpread() + (result.way().handWritten() ? " †" : "");
    }

    private static String cost(Database database, Result result) {
        int statements = database.record(
                        () -> Objects.requireNonNull(result.way().call().get()))
                .statements()
                .size();
        Music.reset(database);
        return Table.number(result.cost().bytes() / 1000) + " (" + statements + ")";
    }

    private static Table table(List<Result> results, Function<Result, String> cell) {
        List<String> headings = new ArrayList<>(List.of("workload"));
        results.stream().map(result -> result.contender().caption()).distinct().forEach(headings::add);
        Map<Workload, List<String>> rows = new LinkedHashMap<>();
        for (Result result : results) {
            rows.computeIfAbsent(result.workload(), workload -> new ArrayList<>(List.of(workload.caption())))
                    .add(cell.apply(result));
        }
        Table table = new Table(headings);
        rows.values().forEach(table::row);
        return table;
    }
}
