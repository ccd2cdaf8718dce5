package dev.rowgraph.testsupport;

/** What some databases lack. A test is skipped only for one of these. */
public enum Capability {
    ARRAYS,
    /** The number of statements does not grow with the number of rows. */
    BULK_STATEMENTS,
    /** The catalogue tells which columns a check is about. */
    CHECK_COLUMNS,
    COMPUTED_COLUMNS,
    /** Two transactions can write different rows at once, and a reader does not block a writer. */
    CONCURRENT_WRITERS,
    DEFERRED_CONSTRAINTS,
    DOMAINS,
    /** {@code alter table … drop constraint} works. */
    DROPPING_CONSTRAINTS,
    /** Text that is longer than its column is an error. */
    ENFORCED_LENGTHS,
    ENUMS,
    JSON,
    /** What MariaDB has and MySQL lacks: {@code inet6} and system versioning. Only tests of those two ask. */
    MARIADB_FEATURES,
    /** A foreign key's columns may differ in type from those that it refers to. */
    MIXED_KEY_TYPES,
    /** Temporal keys, and constraints that are not valid or not enforced. Only tests of PostgreSQL ask. */
    POSTGRESQL_18_FEATURES,
    /** A select can lock its rows. */
    ROW_LOCKS,
    SCHEMAS,
    SEQUENCES,
    /** A default or a trigger can take from a sequence. */
    SEQUENCE_DEFAULTS,
    /** A reader keeps its view of the data, and does not make a writer wait for that. */
    SNAPSHOTS,
    TIME_ZONES,
    UUIDS,
    /** {@code {uuid} default {random_uuid}} works. */
    UUID_DEFAULTS
}
