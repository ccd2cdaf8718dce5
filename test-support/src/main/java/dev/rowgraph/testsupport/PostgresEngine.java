package dev.rowgraph.testsupport;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** One server, which its library stops at exit, with a schema for each test. */
final class PostgresEngine implements Engine {
    private static final String USER = "postgres";
    private static final Pattern INLINE_ENUM = Pattern.compile("(?<!as )\\benum(\\((?:'[^']*'|[, ])+\\))");

    /** The port of a local PostgreSQL 18 or later, to use in place of the one that Maven provides; 0 for none. */
    private static final int OWN_SERVER = Integer.getInteger("postgresPort", 0);

    private int port;
    private JdbcTemplate admin;

    @Override
    public synchronized Location create(String name) {
        if (port == 0) {
            port = OWN_SERVER != 0 ? OWN_SERVER : start();
            admin = new JdbcTemplate(new SingleConnectionDataSource(url(), USER, "", true));
            admin.execute("set lock_timeout = '20s'");
        }
        admin.execute("create schema " + name);
        return new Location(url() + "?currentSchema=" + name, USER, "", () -> drop(name));
    }

    private synchronized void drop(String name) {
        admin.execute("drop schema if exists " + name + " cascade");
    }

    private String url() {
        return "jdbc:postgresql://localhost:" + port + "/postgres";
    }

    private static int start() {
        EmbeddedPostgres.Builder builder = EmbeddedPostgres.builder()
                .setPGStartupWait(Duration.ofMinutes(1))
                .setServerConfig("deadlock_timeout", "100ms")
                .setServerConfig("max_locks_per_transaction", "256")
                .setLocaleConfig("locale", "C");
        if (System.getProperty("os.name").equals("Linux")) {
            builder.setLocaleConfig("lc-ctype", "C.UTF-8");
        }
        try {
            return builder.start().getPort();
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Map<String, String> spellings() {
        return Map.of(
                "text",
                "text",
                "clob",
                "text",
                "binary",
                "bytea",
                "blob",
                "bytea",
                "json",
                "jsonb",
                "bytes",
                "'\\x$1'",
                "random_uuid",
                "gen_random_uuid()",
                "computed",
                "generated always as ($1) stored");
    }

    /** Here an enum is a type of its own, which is named after its labels. */
    @Override
    public String adapt(String statement) {
        StringBuilder types = new StringBuilder();
        String adapted = INLINE_ENUM.matcher(statement).replaceAll(found -> {
            String name = "enum_" + Integer.toHexString(found.group(1).hashCode());
            types.append("do $$ begin create type " + name + " as enum " + found.group(1))
                    .append("; exception when duplicate_object then null; end $$; ");
            return name;
        });
        return types + adapted;
    }

    @Override
    public Set<Capability> lacks() {
        return OWN_SERVER == 0 ? Set.of(Capability.POSTGRESQL_18_FEATURES) : Set.of();
    }
}
