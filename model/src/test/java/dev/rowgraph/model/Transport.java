package dev.rowgraph.model;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;

/** The stores that every model test runs on. */
enum Transport {
    JDBC;

    private static final EntityStore LOCAL = JdbcEntityStore.of(Music.DATABASE.dataSource());

    EntityStore store() {
        return LOCAL;
    }
}
