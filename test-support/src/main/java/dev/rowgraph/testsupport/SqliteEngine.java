package dev.rowgraph.testsupport;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.Set;

/** A file for each test, since connections cannot share a database in memory as they share one on disk. */
final class SqliteEngine implements Engine {
    @Override
    public Location create(String name) {
        try {
            Path folder = Files.createTempDirectory("rowgraph-sqlite");
            String url = "jdbc:sqlite:" + folder.resolve(name + ".db")
                    + "?foreign_keys=true&journal_mode=wal&synchronous=off&busy_timeout=10000";
            return new Location(
                    url, "", "", () -> org.springframework.util.FileSystemUtils.deleteRecursively(folder.toFile()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public Map<String, String> spellings() {
        return Map.of(
                "identity",
                "integer primary key autoincrement",
                "big_identity",
                "integer primary key autoincrement",
                "now",
                "current_timestamp",
                "text",
                "text",
                "utc",
                "'$1'",
                "random_uuid",
                "(lower(printf('%s-%s-%s-%s-%s', hex(randomblob(4)), hex(randomblob(2)),"
                        + " hex(randomblob(2)), hex(randomblob(2)), hex(randomblob(6)))))");
    }

    @Override
    public Set<Capability> lacks() {
        return Set.of(
                Capability.ARRAYS,
                Capability.CONCURRENT_WRITERS,
                Capability.DOMAINS,
                Capability.DROPPING_CONSTRAINTS,
                Capability.ENFORCED_LENGTHS,
                Capability.ENUMS,
                Capability.ROW_LOCKS,
                Capability.SCHEMAS,
                Capability.SEQUENCES,
                Capability.SEQUENCE_DEFAULTS);
    }
}
