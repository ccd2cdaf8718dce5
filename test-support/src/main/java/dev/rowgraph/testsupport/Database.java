package dev.rowgraph.testsupport;

import com.zaxxer.hikari.HikariDataSource;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** An empty database for a test. */
public final class Database implements AutoCloseable {
    private final TestDatabase kind;
    private final Engine engine;
    private final Engine.Location location;
    private final HikariDataSource pool = new HikariDataSource();
    private final Recorder recorder = new Recorder();
    private final DataSource recorded = recorder.watch(pool);
    private final JdbcTemplate jdbc = new JdbcTemplate(pool);

    Database(TestDatabase kind, Engine engine, Engine.Location location) {
        this.kind = kind;
        this.engine = engine;
        this.location = location;
        pool.setJdbcUrl(location.url());
        pool.setUsername(location.username());
        pool.setPassword(location.password());
        pool.setMinimumIdle(0);
        pool.setMaximumPoolSize(8);
    }

    public TestDatabase kind() {
        return kind;
    }

    /** A small pool, whose use {@link #record} sees. */
    public DataSource dataSource() {
        return recorded;
    }

    public String url() {
        return location.url();
    }

    public String username() {
        return location.username();
    }

    public String password() {
        return location.password();
    }

    /** Not recorded, and outside any transaction on {@link #dataSource()}. */
    public JdbcTemplate jdbc() {
        return jdbc;
    }

    /**
     * Runs statements that semicolons separate. Each database spells these its own way: {@code {identity}} and
     * {@code {big_identity}} (a generated primary key), {@code {timestamp}}, {@code {timestamptz}}, {@code {now}},
     * {@code {uuid}}, {@code {random_uuid}}, {@code {text}}, {@code {clob}}, {@code {binary}}, {@code {blob}},
     * {@code {json}}, {@code {float}}, {@code {enum 'a', 'b'}} and {@code {computed a + b}}; and the literals
     * {@code {bytes 00ff}}, {@code {utc 2026-03-01 09:30:00}} and {@code {json_of '[1]'}}.
     */
    public Database run(String script) {
        Scripts.split(Scripts.expand(script, engine.spellings())).stream()
                .map(engine::adapt)
                .forEach(jdbc::execute);
        return this;
    }

    /** What any thread sends through {@link #dataSource()} while the action runs. */
    public Recording record(Runnable action) {
        return recorder.record(action);
    }

    /** Runs the action, and shows the listener each statement of {@link #dataSource()} before it is sent. */
    public <T> T beforeEachStatement(Consumer<String> listener, Supplier<T> action) {
        return recorder.listening(listener, action);
    }

    public boolean has(Capability capability) {
        return kind.has(capability);
    }

    /** Skips the test unless the database has the capability. */
    public void assume(Capability capability) {
        kind.assume(capability);
    }

    @Override
    public void close() {
        if (!pool.isClosed()) {
            pool.close();
            location.drop().run();
        }
    }
}
