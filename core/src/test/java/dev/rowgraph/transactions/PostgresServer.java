package dev.rowgraph.transactions;

import com.zaxxer.hikari.HikariDataSource;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.time.Duration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A PostgreSQL of a test's own, which it may stop and start again with the same data. */
final class PostgresServer implements AutoCloseable {
    private final Path data;
    private EmbeddedPostgres running;
    private int port;

    PostgresServer(Path data) {
        this.data = data;
        start();
    }

    void start() {
        try {
            running = EmbeddedPostgres.builder()
                    .setDataDirectory(data)
                    .setCleanDataDirectory(false)
                    .setPort(port)
                    .setPGStartupWait(Duration.ofMinutes(1))
                    .setLocaleConfig("locale", "C")
                    .setServerConfig("deadlock_timeout", "100ms")
                    // A session that asks for it waits, after its local commit, for a standby that never comes.
                    .setServerConfig("synchronous_standby_names", "absent")
                    .setServerConfig("synchronous_commit", "local")
                    .start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        port = running.getPort();
    }

    @Override
    public void close() throws IOException {
        running.close();
    }

    private String url() {
        return "jdbc:postgresql://localhost:" + port + "/postgres?user=postgres";
    }

    /** Without a pool, so that it outlives a restart. */
    JdbcTemplate jdbc() {
        return new JdbcTemplate(new DriverManagerDataSource(url()));
    }

    /** Its sessions are named {@code store}. */
    HikariDataSource pool(int size) {
        HikariDataSource pool = new HikariDataSource();
        pool.setJdbcUrl(url() + "&ApplicationName=store");
        pool.setMaximumPoolSize(size);
        return pool;
    }

    /** Cuts the pools' connections that match, and says how many there were. */
    int cut(String condition) {
        return jdbc().queryForObject(
                        "select count(pg_terminate_backend(pid)) from pg_stat_activity where application_name = 'store' and "
                                + condition,
                        Integer.class);
    }
}
