package dev.rowgraph.autoconfigure;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import java.util.stream.Stream;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceInitializationAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;

/** An application with artists and albums, and no web server. */
final class Shop {

    static final EntityType ARTIST = EntityType.of("artist");
    static final TextColumn NAME = ARTIST.text("name");
    static final ToMany ALBUMS = ARTIST.toMany("albums");
    static final EntityType ALBUM = EntityType.of("album");
    static final String SCRIPT = "spring.sql.init.schema-locations=classpath:shop/V1__shop.sql";

    private Shop() {}

    /** Nothing creates its tables. */
    static ApplicationContextRunner bare() {
        return new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(
                        DataSourceAutoConfiguration.class,
                        JdbcTemplateAutoConfiguration.class,
                        RowgraphAutoConfiguration.class,
                        RowgraphRestAutoConfiguration.class,
                        RowgraphHealthAutoConfiguration.class,
                        RowgraphEndpointAutoConfiguration.class,
                        RowgraphObservationAutoConfiguration.class));
    }

    static ApplicationContextRunner application() {
        return bare().withConfiguration(AutoConfigurations.of(DataSourceInitializationAutoConfiguration.class))
                .withPropertyValues(SCRIPT);
    }

    static Entity artist(EntityStore store, String name, String... titles) {
        return store.domain()
                .entity(ARTIST)
                .with(NAME, name)
                .with(
                        ALBUMS,
                        Stream.of(titles)
                                .map(title -> store.domain()
                                        .entity(ALBUM)
                                        .with(ALBUM.text("title"), title)
                                        .build())
                                .toList())
                .build();
    }
}
