package dev.rowgraph.model;

import dev.rowgraph.EntityStore;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.web.RemoteEntityStore;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;

/** The stores that every model test runs on. */
enum Transport {
    JDBC,
    /** A real server over the same database, whose definitions the client shares. */
    HTTP;

    private static final JdbcEntityStore LOCAL = JdbcEntityStore.builder(Music.DATABASE.dataSource())
            .domain(Domain.builder().definitions(Music.DEFINITIONS).discover(Music.DATABASE.dataSource()))
            .build();
    private static final EntityStore REMOTE =
            RemoteEntityStore.builder(serve()).definitions(Music.DEFINITIONS).build();

    @EnableAutoConfiguration
    static class Server {}

    private static String serve() {
        String port = new SpringApplicationBuilder(Server.class)
                .initializers(context -> {
                    context.getBeanFactory().registerSingleton("dataSource", Music.DATABASE.dataSource());
                    context.getBeanFactory().registerSingleton("store", LOCAL);
                })
                .properties(
                        "server.address=127.0.0.1",
                        "server.port=0",
                        "spring.main.banner-mode=off",
                        "rowgraph.rest.expose=*",
                        "rowgraph.rest.writable=*")
                .run()
                .getEnvironment()
                .getProperty("local.server.port");
        return "http://127.0.0.1:" + port + "/entities";
    }

    EntityStore store() {
        return this == JDBC ? LOCAL : REMOTE;
    }
}
