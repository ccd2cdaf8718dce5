package dev.rowgraph.compatibility;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.WriteListener;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Converter;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.web.AccessPolicy;
import dev.rowgraph.web.Operation;
import java.io.IOException;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.SQLTransientConnectionException;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.h2.tools.RunScript;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.http.HttpStatus;
import org.springframework.jdbc.datasource.DelegatingDataSource;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;
import org.springframework.web.server.ResponseStatusException;

/** Starts the applications that are recorded and replayed, each on a free port of the loopback address. */
final class Applications {
    private Applications() {}

    /** An application that sets none of Rowgraph's properties. */
    static ConfigurableApplicationContext defaults(Release release) {
        return onShopDatabase(release, Plain.class);
    }

    /** An application with definitions, a policy, a listener, and limits that a short request can pass. */
    static ConfigurableApplicationContext shop(Release release) {
        return onShopDatabase(
                release,
                Shop.class,
                "--rowgraph.rest.expose=artist,album,track,genre,playlist,playlist_track,edition,employee,reading,album_length,visit,knot",
                "--rowgraph.rest.writable=artist,album,track,genre,playlist,playlist_track,edition,reading,knot",
                "--rowgraph.rest.hidden=employee.password",
                "--rowgraph.rest.read-only=track.plays",
                "--rowgraph.rest.max-body-size=2KB",
                "--rowgraph.admin.enabled=true",
                "--management.endpoints.web.exposure.include=health,rowgraph",
                "--management.endpoint.health.show-components=always");
    }

    /** The sample with its own settings, as if it were started in the given folder. */
    static ConfigurableApplicationContext demo(Path folder) throws IOException, ClassNotFoundException {
        String url = PropertiesLoaderUtils.loadAllProperties("application-demo.properties")
                .getProperty("spring.datasource.url");
        if (!url.contains(":./")) {
            throw new AssertionError("The demo no longer looks for its file below the working directory: " + url);
        }
        return start(
                Artifacts.load("dev.rowgraph.sample.SampleApplication"),
                Stream.of("--spring.datasource.url=" + url.replace(":./", ":" + folder.toAbsolutePath() + "/")));
    }

    /** The URL of a new database in memory, on which the script has run. */
    static String database(Path script) {
        String url = "jdbc:h2:mem:" + UUID.randomUUID() + ";DB_CLOSE_DELAY=-1";
        try {
            RunScript.execute(url, "", "", script.toString(), UTF_8, false);
        } catch (SQLException failure) {
            throw new IllegalStateException(failure);
        }
        return url;
    }

    private static ConfigurableApplicationContext onShopDatabase(
            Release release, Class<?> application, String... settings) {
        return start(
                application,
                Stream.concat(
                        Stream.of(settings),
                        Stream.of(
                                // Keeps the sample's settings and migrations out.
                                "--spring.config.name=none",
                                "--spring.flyway.enabled=false",
                                "--shop.url=" + database(release.input("shop.sql")))));
    }

    private static ConfigurableApplicationContext start(Class<?> application, Stream<String> settings) {
        Stream<String> common = Stream.of(
                "--server.address=127.0.0.1",
                "--server.port=0",
                "--server.shutdown=immediate",
                "--spring.main.banner-mode=off",
                "--logging.level.root=warn",
                // Some requests fail on purpose.
                "--logging.level.dev.rowgraph=off");
        return SpringApplication.run(
                application, Stream.concat(common, settings).toArray(String[]::new));
    }

    @EnableAutoConfiguration
    static class Plain {
        /** The database is away for a request with the header {@code Outage}. */
        @Bean
        DataSource dataSource(Environment environment) {
            return new DelegatingDataSource(new DriverManagerDataSource(environment.getRequiredProperty("shop.url"))) {
                @Override
                public Connection getConnection() throws SQLException {
                    if (RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes current
                            && current.getRequest().getHeader("Outage") != null) {
                        throw new SQLTransientConnectionException("The database is away", "08001");
                    }
                    return super.getConnection();
                }
            };
        }
    }

    static class Shop extends Plain {
        public record Address(String street, String city) {}

        public enum Grade {
            JUNIOR,
            SENIOR
        }

        @Bean
        EntityDefinition album() {
            EntityType album = EntityType.of("album");
            return album.define()
                    .column(album.column("version", Integer.class), ColumnOptions::version)
                    .column(album.text("title"), title -> title.searchable().length(2, 40))
                    .column(album.text("notes"), ColumnOptions::lazy)
                    .column(album.column("stars", Integer.class), stars -> stars.range(1, 5))
                    .condition(
                            "starsBetween",
                            List.of(album.column("stars", Integer.class)),
                            (columns, values) -> columns.get(0) + " between ? and ?")
                    .exposeCondition("starsBetween", Integer.class, Integer.class)
                    .build();
        }

        @Bean
        EntityDefinition employee() {
            EntityType employee = EntityType.of("employee");
            return employee.define()
                    .embedded(employee.column("address", Address.class))
                    .column(
                            employee.column("grade", Grade.class),
                            grade -> grade.converter(Converter.ordinal(Grade.class)))
                    .column(employee.column("shout", String.class), shout -> shout.expression("upper({name})"))
                    .derived(
                            employee.attribute("letters", Integer.class),
                            List.of(employee.text("name")),
                            row -> String.valueOf(row.get(employee.text("name")))
                                    .length())
                    .build();
        }

        @Bean
        EntityDefinition knot() {
            EntityType knot = EntityType.of("knot");
            return knot.define()
                    .column(knot.text("tag"), tag -> tag.allowed(List.of("reef", "bowline")))
                    .build();
        }

        @Bean
        AccessPolicy keepGenres() {
            return (caller, access) -> {
                if (access.type().name().equals("genre")) {
                    access.deny(Operation.DELETE)
                            .where(access.type().text("code").notEqualTo("secret"));
                }
            };
        }

        @Bean
        WriteListener refusals() {
            return new WriteListener() {
                @Override
                public boolean appliesTo(EntityType type) {
                    return type.name().equals("artist");
                }

                @Override
                public void beforeInsert(Entity artist) {
                    String name = artist.get(artist.type().text("name"));
                    if ("Fault".equals(name)) {
                        throw new IllegalStateException("A fault in a listener");
                    } else if ("Unpaid".equals(name)) {
                        throw new ResponseStatusException(HttpStatus.PAYMENT_REQUIRED, "Pay first");
                    }
                }
            };
        }
    }
}
