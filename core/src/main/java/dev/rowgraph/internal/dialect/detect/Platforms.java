package dev.rowgraph.internal.dialect.detect;

import java.sql.Connection;
import java.sql.SQLException;

/** Names a database as the scripts for Rowgraph's own tables do. */
public final class Platforms {
    private Platforms() {}

    public static String of(Connection connection) throws SQLException {
        return switch (connection.getMetaData().getDatabaseProductName()) {
            case "PostgreSQL" -> "postgresql";
            case "H2" -> "h2";
            case "MariaDB", "MySQL" -> "mysql";
            case "SQLite" -> "sqlite";
            default -> "standard";
        };
    }
}
