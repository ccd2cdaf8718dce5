package dev.rowgraph.internal.dialect.postgres;

import java.sql.Connection;
import java.sql.SQLException;
import org.springframework.util.ClassUtils;

/**
 * The driver's settings that matter here, wherever they were set: in the URL, or as properties of the pool.
 *
 * @param describesFirst whether it prepares each query before it runs any, as with {@code prepareThreshold=-1}
 * @param simpleQueries whether it uses the simple protocol, which can neither describe a query nor fetch a part of it
 */
record PostgresDriver(boolean describesFirst, boolean simpleQueries) {
    /** By reflection, since the driver is the application's dependency. */
    static PostgresDriver of(Connection connection) throws SQLException {
        try {
            Class<?> api = api();
            Object driver = connection.unwrap(api);
            Object forcesBinary = driver.getClass().getMethod("getForceBinary").invoke(driver);
            int threshold = (Integer) api.getMethod("getPrepareThreshold").invoke(driver);
            String mode = api.getMethod("getPreferQueryMode").invoke(driver).toString();
            return new PostgresDriver(threshold < 0 || Boolean.TRUE.equals(forcesBinary), mode.equals("SIMPLE"));
        } catch (ReflectiveOperationException | SQLException hiddenByAWrapper) {
            String url = String.valueOf(connection.getMetaData().getURL());
            return new PostgresDriver(url.contains("prepareThreshold=-"), url.contains("preferQueryMode=simple"));
        }
    }

    /** Cancels whatever the connection is doing. A statement's own {@code cancel} works only while it is executed. */
    static void cancelQuery(Connection connection) throws SQLException {
        try {
            api().getMethod("cancelQuery").invoke(connection.unwrap(api()));
        } catch (ReflectiveOperationException failure) {
            throw new SQLException("The driver could not cancel its query", failure);
        }
    }

    private static Class<?> api() throws ClassNotFoundException {
        return ClassUtils.forName("org.postgresql.PGConnection", null);
    }
}
