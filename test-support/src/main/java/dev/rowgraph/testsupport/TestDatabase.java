package dev.rowgraph.testsupport;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** The databases that tests run on. A server starts on first use, once in a JVM, and stops at exit. */
@SuppressWarnings("ImmutableEnumChecker")
public enum TestDatabase {
    H2(new H2Engine("")),
    POSTGRESQL(new PostgresEngine()),
    MARIADB(new MariaDbEngine("mariadb")),
    /** The MySQL driver, and so the SQL that MySQL gets, on the MariaDB server or the one that {@code -Dmysqld} names. */
    MYSQL(new MariaDbEngine("mysql")),
    SQLITE(new SqliteEngine()),
    H2_POSTGRESQL(new H2Engine(";MODE=PostgreSQL;DATABASE_TO_LOWER=TRUE;DEFAULT_NULL_ORDERING=HIGH")),
    H2_MYSQL(new H2Engine(";MODE=MySQL;DATABASE_TO_LOWER=TRUE")),
    HSQLDB(new HsqldbEngine()),
    DERBY(new DerbyEngine());

    private static final AtomicInteger CREATED = new AtomicInteger();

    private final Engine engine;

    TestDatabase(Engine engine) {
        this.engine = engine;
    }

    /** Those that {@code -Ddatabases} names, or all. */
    public static List<TestDatabase> selected() {
        String names = System.getProperty("databases", "");
        return names.isBlank()
                ? List.of(values())
                : Stream.of(names.split(","))
                        .map(name ->
                                valueOf(name.strip().toUpperCase(Locale.ROOT).replace('-', '_')))
                        .toList();
    }

    /** A fresh, empty database, which closing removes. */
    public Database create() {
        return new Database(this, engine, engine.create("test" + CREATED.incrementAndGet()));
    }

    public boolean has(Capability capability) {
        return !engine.lacks().contains(capability);
    }

    /** Skips the test unless the database has the capability. */
    public void assume(Capability capability) {
        assumeTrue(has(capability), () -> this + " lacks " + capability);
    }
}
