package dev.rowgraph.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** Chooses the dialect. */
public final class Dialects {
    private Dialects() {}

    public static Dialect of(Connection connection) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        return switch (product) {
            case "PostgreSQL" -> new PostgresDialect();
            case "H2" -> new H2Dialect();
            default -> throw new InvalidDataAccessApiUsageException("Rowgraph has no dialect for " + product);
        };
    }
}
