package dev.rowgraph.internal.dialect.detect;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.generic.GenericDialect;
import dev.rowgraph.internal.dialect.h2.H2Dialect;
import dev.rowgraph.internal.dialect.mysql.MySqlDialect;
import dev.rowgraph.internal.dialect.postgres.PostgresDialect;
import dev.rowgraph.internal.dialect.sqlite.SqliteDialect;
import java.sql.Connection;
import java.sql.SQLException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/** Chooses the dialect. */
public final class Dialects {
    private static final Log LOG = LogFactory.getLog(Dialects.class);

    private Dialects() {}

    /** As {@link #of}, with a warning if the database has no dialect of its own. */
    public static Dialect announced(Connection connection) throws SQLException {
        Dialect own = own(connection);
        if (own != null) {
            return own;
        }
        LOG.warn("Rowgraph has no dialect for " + connection.getMetaData().getDatabaseProductName()
                + " and uses standard SQL, which may be slower or fail");
        return GenericDialect.of(connection.getMetaData());
    }

    public static Dialect of(Connection connection) throws SQLException {
        Dialect own = own(connection);
        return own != null ? own : GenericDialect.of(connection.getMetaData());
    }

    private static @Nullable Dialect own(Connection connection) throws SQLException {
        String product = connection.getMetaData().getDatabaseProductName();
        String url = String.valueOf(connection.getMetaData().getURL());
        return switch (product) {
            case "PostgreSQL" -> PostgresDialect.of(connection);
            case "H2" -> H2Dialect.of();
            // The MySQL driver says MySQL of a MariaDB server too, which then gets only what both understand.
            case "MariaDB", "MySQL" -> MySqlDialect.of(connection, product.equals("MariaDB"));
            case "SQLite" -> SqliteDialect.of(url);
            default -> null;
        };
    }
}
