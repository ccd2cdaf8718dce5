package dev.rowgraph.testsupport;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

/** A PostgreSQL of a test's own, and a second one that replays it. */
public final class HotStandby implements AutoCloseable {

    private final Path folder;
    private EmbeddedPostgres primary;
    private final EmbeddedPostgres standby;

    /** @param schema is run before the standby is made */
    public HotStandby(Path folder, String schema) throws IOException {
        this.folder = folder;
        primary = start("primary", 0);
        new JdbcTemplate(primary.getPostgresDatabase()).execute(schema);
        // The binaries hold no pg_basebackup, and a copy of a stopped server does as well.
        stopPrimary();
        Path copy = folder.resolve("standby");
        FileSystemUtils.copyRecursively(folder.resolve("primary"), copy);
        if (copy.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            Files.setPosixFilePermissions(copy, PosixFilePermissions.fromString("rwx------"));
        }
        Files.createFile(copy.resolve("standby.signal"));
        Files.writeString(
                copy.resolve("postgresql.auto.conf"),
                "primary_conninfo = 'host=localhost user=postgres port=" + primary.getPort()
                        + "'\nwal_retrieve_retry_interval = 100\n");
        startPrimary();
        standby = start("standby", 0);
    }

    private EmbeddedPostgres start(String name, int port) throws IOException {
        return EmbeddedPostgres.builder()
                .setDataDirectory(folder.resolve(name))
                .setCleanDataDirectory(false)
                .setPort(port)
                .setPGStartupWait(Duration.ofMinutes(1))
                .setLocaleConfig("locale", "C")
                .setServerConfig("synchronous_commit", "on")
                .start();
    }

    public String primaryUrl() {
        return primary.getJdbcUrl("postgres", "postgres");
    }

    public String standbyUrl() {
        return standby.getJdbcUrl("postgres", "postgres");
    }

    public void stopPrimary() throws IOException {
        primary.close();
    }

    public void startPrimary() throws IOException {
        primary = start("primary", primary.getPort());
    }

    public void pauseReplay() {
        new JdbcTemplate(standby.getPostgresDatabase()).execute("select pg_wal_replay_pause()");
    }

    public void resumeReplay() {
        new JdbcTemplate(standby.getPostgresDatabase()).execute("select pg_wal_replay_resume()");
    }

    public boolean replayIsPaused() {
        return "paused"
                .equals(new JdbcTemplate(standby.getPostgresDatabase())
                        .queryForObject("select pg_get_wal_replay_pause_state()", String.class));
    }

    @Override
    public void close() throws IOException {
        standby.close();
        primary.close();
    }
}
