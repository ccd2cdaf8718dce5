package dev.rowgraph.internal.dialect.support;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** Runs statements that change a connection's settings. */
public final class Commands {
    private Commands() {}

    public static void execute(Connection connection, String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.executeUpdate(sql);
        }
    }
}
