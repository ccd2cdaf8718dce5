package dev.rowgraph.codegen.internal;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.Domain;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.Driver;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.UUID;
import javax.sql.DataSource;
import org.apache.maven.plugin.MojoFailureException;
import org.flywaydb.core.Flyway;
import org.flywaydb.core.api.FlywayException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.datasource.SimpleDriverDataSource;

/** The database that the schema is read from. Its messages leave the URL out, since that may hold a password. */
final class SchemaSource {
    private final boolean scratch;
    private final DataSource dataSource;

    /** @param url null for an empty H2 database in memory */
    SchemaSource(@Nullable String url, @Nullable String user, @Nullable String password) throws MojoFailureException {
        scratch = url == null;
        String address = requireNonNullElse(url, "jdbc:h2:mem:" + UUID.randomUUID());
        SimpleDriverDataSource source = new SimpleDriverDataSource(driver(address), address);
        source.setUsername(user);
        source.setPassword(password);
        dataSource = source;
    }

    // DriverManager looks for drivers once, in whichever plugin's class loader asks first.
    private static Driver driver(String url) throws MojoFailureException {
        for (Driver driver : ServiceLoader.load(Driver.class, SchemaSource.class.getClassLoader())) {
            try {
                if (driver.acceptsURL(url)) {
                    return driver;
                }
            } catch (SQLException malformed) {
                throw new MojoFailureException(
                        "The URL is not valid for " + driver.getClass().getName(), malformed);
            }
        }
        throw new MojoFailureException(
                "No JDBC driver takes the URL. Check its form, or add its driver to the plugin's dependencies.");
    }

    /** @param migrations the folders whose migrations run first; empty to leave the database as it is */
    // A database in memory lasts only as long as a connection to it.
    @SuppressWarnings("try")
    Domain read(List<Path> migrations, Map<String, String> placeholders, List<String> schemas)
            throws MojoFailureException {
        for (Path folder : migrations) {
            if (!Files.isDirectory(folder)) {
                throw new MojoFailureException("There is no folder of migrations at " + folder
                        + ". Set rowgraph.migrations, or rowgraph.url to read a live database.");
            }
        }
        try (Connection keptOpen = dataSource.getConnection()) {
            if (!migrations.isEmpty()) {
                migrate(migrations, placeholders);
            }
            Domain domain = Domain.builder().schemas(schemas).discover(dataSource);
            if (domain.types().isEmpty()) {
                throw new MojoFailureException("The database has no tables or views, so nothing was generated. Check "
                        + (scratch ? "rowgraph.migrations" : "rowgraph.url") + " and rowgraph.schemas.");
            }
            return domain;
        } catch (SQLException | DataAccessException failure) {
            throw new MojoFailureException("The database cannot be read: " + failure.getMessage(), failure);
        }
    }

    private void migrate(List<Path> migrations, Map<String, String> placeholders) throws MojoFailureException {
        try {
            Flyway.configure(SchemaSource.class.getClassLoader())
                    .dataSource(dataSource)
                    .locations(migrations.stream()
                            .map(folder -> "filesystem:" + folder)
                            .toArray(String[]::new))
                    .placeholders(placeholders)
                    .load()
                    .migrate();
        } catch (FlywayException failure) {
            String hint = scratch
                    ? "\nThey ran on H2. For another database's SQL, set rowgraph.url to an empty one, and rowgraph.migrate."
                    : "";
            throw new MojoFailureException("The migrations failed: " + failure.getMessage() + hint, failure);
        }
    }
}
