package dev.rowgraph.benchmarks.startup;

import dev.rowgraph.benchmarks.Fork;
import dev.rowgraph.benchmarks.Options;
import dev.rowgraph.benchmarks.Report;
import dev.rowgraph.benchmarks.Samples;
import dev.rowgraph.benchmarks.Section;
import dev.rowgraph.benchmarks.Table;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Starts a web application in new JVMs, in turn with and without Rowgraph on its class path. */
public final class StartupSection implements Section {
    private static final int TABLES = 50;
    private static final int PAIRS = 9;
    private static final Pattern PEERS =
            Pattern.compile("jpa|hibernate|persistence|-data-|hateoas|jooq|jimmer|aspect|-orm-");
    private static final Pattern ROWGRAPH =
            Pattern.compile("(?:^|rowgraph-(?:spring-boot-)?)(?:core|web|autoconfigure)\\b");

    @Override
    public String name() {
        return "startup";
    }

    @Override
    public void run(Options options, Report report) {
        int pairs = (int) Math.max(1, options.time(PAIRS).toSeconds());
        double[] without = new double[pairs];
        double[] with = new double[pairs];
        double[] added = new double[pairs];
        try (Database database = TestDatabase.POSTGRESQL.create()) {
            for (int table = 0; table < TABLES; table++) {
                database.run("""
                        create table thing_%d (thing_id {identity}, code varchar(20) not null unique, name varchar(100), notes {text},
                          price numeric(10, 2), amount int default 0, active boolean, born date, changed {timestamp},
                          owner_id int references thing_%d)""".formatted(table, table / 2));
            }
            for (int pair = 0; pair < pairs; pair++) {
                without[pair] = start(database, false);
                with[pair] = start(database, true);
                added[pair] = with[pair] - without[pair];
            }
        }
        report.add(
                "startup",
                new Table("without Rowgraph, ms", "with Rowgraph, ms", "added, ms")
                        .row(Stream.of(without, with, added)
                                .map(millis -> new Samples(millis).withSpread())
                                .toList()));
    }

    /** That of an ordinary application, without the peers. */
    public static String classPath(boolean rowgraph) {
        return Stream.of(Fork.CLASS_PATH.split(File.pathSeparator))
                .filter(entry -> !PEERS.matcher(artifact(entry)).find())
                .filter(entry -> rowgraph || !ROWGRAPH.matcher(artifact(entry)).find())
                .collect(Collectors.joining(File.pathSeparator));
    }

    private static double start(Database database, boolean rowgraph) {
        String[] output = Fork.run(
                        List.of(),
                        classPath(rowgraph),
                        StartedApplication.class,
                        "--spring.datasource.url=" + database.url(),
                        "--spring.datasource.username=" + database.username(),
                        "--rowgraph.rest.expose=*",
                        "--server.address=127.0.0.1",
                        "--server.port=0",
                        "--spring.main.banner-mode=off",
                        "--logging.level.root=error")
                .split(" ", -1);
        if (Boolean.parseBoolean(output[1]) != rowgraph) {
            throw new IllegalStateException(
                    "Rowgraph was " + (rowgraph ? "missing from" : "part of") + " the application");
        }
        return Double.parseDouble(output[0]);
    }

    /** The name of a jar, or of the module that has this folder of classes. */
    private static String artifact(String entry) {
        Path path = Path.of(entry).toAbsolutePath();
        return path.getName(path.getNameCount() - (entry.endsWith(".jar") ? 1 : 3))
                .toString();
    }
}
