package dev.rowgraph.testsupport;

/** What some databases lack. A test is skipped only for one of these. */
public enum Capability {
    ARRAYS,
    COMPUTED_COLUMNS,
    /** Two transactions can write different rows at once, and a reader does not block a writer. */
    CONCURRENT_WRITERS,
    DEFERRED_CONSTRAINTS,
    DOMAINS,
    ENUMS,
    JSON,
    SCHEMAS,
    SEQUENCES,
    TIME_ZONES,
    UUIDS,
    /** {@code {uuid} default {random_uuid}} works. */
    UUID_DEFAULTS
}
