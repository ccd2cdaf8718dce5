package dev.rowgraph.model;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.Domain;

/** The stores that every model test runs on. */
enum Transport {
    JDBC;

    private static final EntityStore LOCAL = JdbcEntityStore.builder(Music.DATABASE.dataSource())
            .domain(Domain.builder().definitions(Music.DEFINITIONS).discover(Music.DATABASE.dataSource()))
            .build();

    EntityStore store() {
        return LOCAL;
    }
}
