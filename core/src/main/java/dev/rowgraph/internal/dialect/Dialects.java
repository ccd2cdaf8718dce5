package dev.rowgraph.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Chooses the dialect. */
public final class Dialects {
    private static final Log LOG = LogFactory.getLog(Dialects.class);

    private Dialects() {}

    /** As {@link #of}, with a warning if the database has no dialect of its own. */
    public static Dialect announced(Connection connection) throws SQLException {
        Dialect dialect = of(connection);
        if (dialect instanceof GenericDialect) {
            LOG.warn("Rowgraph has no dialect for " + connection.getMetaData().getDatabaseProductName()
                    + " and uses standard SQL, which may be slower or fail");
        }
        return dialect;
    }

    public static Dialect of(Connection connection) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        String url = String.valueOf(connection.getMetaData().getURL());
        return switch (product) {
            case "PostgreSQL" -> new PostgresDialect(url);
            case "H2" -> new H2Dialect();
            // The MySQL driver says MySQL of a MariaDB server too, which then gets only what both understand.
            case "MariaDB", "MySQL" -> new MySqlDialect(connection, product.equals("MariaDB"));
            case "SQLite" -> new SqliteDialect(url);
            default -> new GenericDialect(connection.getMetaData());
        };
    }
}
