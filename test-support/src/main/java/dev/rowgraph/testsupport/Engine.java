package dev.rowgraph.testsupport;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Map;
import java.util.Set;

/** Makes empty databases of one product. */
interface Engine {
    /** Where a database is, and the way to remove it once its connections are closed. */
    record Location(String url, String username, String password, Runnable drop) {}

    Location create(String name);

    /** This product's spelling of the placeholders in which it departs from {@link Scripts}. */
    Map<String, String> spellings();

    Set<Capability> lacks();

    /** Rewrites what else in a standard statement this product does not take. */
    default String adapt(String statement) {
        return statement;
    }

    static void execute(String url, String username, String sql) {
        try (Connection connection = java.sql.DriverManager.getConnection(url, username, "");
                Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(sql, e);
        }
    }
}
