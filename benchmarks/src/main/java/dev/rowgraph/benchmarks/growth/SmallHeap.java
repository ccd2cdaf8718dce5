package dev.rowgraph.benchmarks.growth;

import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.benchmarks.Fork;
import dev.rowgraph.benchmarks.Table;
import dev.rowgraph.benchmarks.peers.rowgraph.Handles.Reading;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.sql.SQLException;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.h2.tools.Server;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** The jobs that run in a JVM of their own with a 128 MB heap, and report what is in use after a collection. */
public final class SmallHeap {
    enum Job {
        STREAM,
        DIFFERENT_SELECTS
    }

    private SmallHeap() {}

    /** @param count how many rows the stream must give, or how many selects to run */
    static String run(Job job, Database database, int count) {
        if (database.kind() != TestDatabase.H2) {
            return fork(job, database.url(), database, count);
        }
        // The other JVM can reach a database in this one's memory only through a server.
        try {
            Server server = Server.createTcpServer("-tcpPort", "0").start();
            try {
                String url = database.url().replace("mem:", "tcp://127.0.0.1:" + server.getPort() + "/mem:");
                return fork(job, url, database, count);
            } finally {
                server.stop();
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    private static String fork(Job job, String url, Database database, int count) {
        return Fork.run(
                List.of("-Xmx128m", "-XX:+UseSerialGC"),
                Fork.CLASS_PATH,
                SmallHeap.class,
                url,
                database.username(),
                database.password(),
                job.name(),
                "" + count);
    }

    public static void main(String[] arguments) {
        try (var source = new SingleConnectionDataSource(arguments[0], arguments[1], arguments[2], true)) {
            JdbcEntityStore store = JdbcEntityStore.of(source);
            int count = Integer.parseInt(arguments[4]);
            System.out.println(Job.valueOf(arguments[3]) == Job.STREAM ? stream(store, count) : select(store, count));
        }
    }

    private static String stream(JdbcEntityStore store, int rows) {
        long start = System.nanoTime();
        double most = 0;
        int count = 0;
        try (Stream<Entity> readings = store.stream(Select.from(Reading.TYPE))) {
            for (Iterator<Entity> each = readings.iterator(); each.hasNext(); each.next()) {
                if (count++ % (rows / 4) == rows / 8) {
                    most = Math.max(most, megabytesInUse());
                }
            }
        }
        if (count != rows) {
            throw new IllegalStateException("The stream gave " + count + " rows");
        }
        return Table.number(most) + " MB (" + Table.number((System.nanoTime() - start) / 1e9) + " s)";
    }

    /** Each limit makes another statement. */
    private static String select(JdbcEntityStore store, int selects) {
        double early = 0;
        for (int limit = 1; limit <= selects; limit++) {
            store.select(Select.from(Reading.TYPE).where(Reading.ID.equalTo(1)).limit(limit));
            early = limit == selects / 10 ? megabytesInUse() : early;
        }
        return Table.number(early) + ", " + Table.number(megabytesInUse()) + " MB";
    }

    private static double megabytesInUse() {
        System.gc();
        return (Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory()) / 1e6;
    }
}
