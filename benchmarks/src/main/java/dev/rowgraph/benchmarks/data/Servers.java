package dev.rowgraph.benchmarks.data;

import static java.util.Objects.requireNonNull;

import com.zaxxer.hikari.HikariDataSource;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import org.springframework.jdbc.core.ConnectionCallback;

/** What differs between the databases when they are set up. */
public final class Servers {
    private Servers() {}

    /** A pool with nothing between it and the driver, unlike the one that records statements. */
    public static HikariDataSource pool(Database database) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(database.url());
        pool.setUsername(database.username());
        pool.setPassword(database.password());
        pool.setMaximumPoolSize(4);
        if (database.kind() == TestDatabase.POSTGRESQL) {
            // What the peers' manuals advise for batches.
            pool.addDataSourceProperty("reWriteBatchedInserts", "true");
        } else if (database.kind() == TestDatabase.H2) {
            // Or H2 would answer a repeated query with its last result.
            pool.setConnectionInitSql("set optimize_reuse_results 0");
        }
        return pool;
    }

    public static String product(Database database) {
        ConnectionCallback<String> name = connection -> connection.getMetaData().getDatabaseProductName();
        return requireNonNull(database.jdbc().execute(name));
    }

    public static String version(Database database) {
        ConnectionCallback<String> version =
                connection -> connection.getMetaData().getDatabaseMajorVersion() + "."
                        + connection.getMetaData().getDatabaseMinorVersion();
        return requireNonNull(database.jdbc().execute(version));
    }

    /** A table of the numbers from 1, in the column {@code x}. */
    static String series(Database database, int count) {
        return switch (database.kind()) {
            case POSTGRESQL -> "generate_series(1, " + count + ") x";
            case MARIADB -> "(select seq as x from seq_1_to_" + count + ") s";
            case SQLITE ->
                "(with recursive s (x) as (select 1 union all select x + 1 from s where x < " + count
                        + ") select x from s)";
            default -> "system_range(1, " + count + ")";
        };
    }

    static void analyze(Database database, String... tables) {
        String command = switch (database.kind()) {
            case POSTGRESQL -> "vacuum analyze ";
            case SQLITE -> "analyze ";
            default -> "analyze table ";
        };
        for (String table : tables) {
            database.jdbc().execute(command + table);
        }
    }

    /** Clears deleted rows away now, so that no later turn pays for them. */
    public static void vacuum(Database database, String tables) {
        if (database.kind() == TestDatabase.POSTGRESQL) {
            database.jdbc().execute("vacuum (index_cleanup on) " + tables);
        }
    }
}
