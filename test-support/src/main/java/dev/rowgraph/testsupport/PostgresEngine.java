package dev.rowgraph.testsupport;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import org.springframework.jdbc.core.JdbcTemplate;

/** One server, which its library stops at exit, with a schema for each test. */
final class PostgresEngine implements Engine {
    private static final String USER = "postgres";

    private EmbeddedPostgres server;
    private JdbcTemplate admin;

    @Override
    public synchronized Location create(String name) {
        if (server == null) {
            start();
        }
        admin.execute("create schema " + name);
        return new Location(url() + "?currentSchema=" + name, USER, "", () -> drop(name));
    }

    private synchronized void drop(String name) {
        admin.execute("drop schema if exists " + name + " cascade");
    }

    private String url() {
        return "jdbc:postgresql://localhost:" + server.getPort() + "/postgres";
    }

    private void start() {
        EmbeddedPostgres.Builder builder = EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(1))
                .setServerConfig("deadlock_timeout", "100ms")
                .setServerConfig("max_locks_per_transaction", "256")
                .setLocaleConfig("locale", "C");
        if (System.getProperty("os.name").equals("Linux")) {
            builder.setLocaleConfig("lc-ctype", "C.UTF-8");
        }
        try {
            server = builder.start();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        admin = new JdbcTemplate(
                new org.springframework.jdbc.datasource.SingleConnectionDataSource(url(), USER, "", true));
        admin.execute("set lock_timeout = '20s'");
    }

    @Override
    public Map<String, String> spellings() {
        return Map.of(
                "text", "text",
                "clob", "text",
                "binary", "bytea",
                "blob", "bytea",
                "json", "jsonb",
                "random_uuid", "gen_random_uuid()",
                "computed", "generated always as ($1) stored");
    }

    @Override
    public Set<Capability> lacks() {
        return Set.of();
    }
}
