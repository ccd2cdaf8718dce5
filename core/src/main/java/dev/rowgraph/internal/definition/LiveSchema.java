package dev.rowgraph.internal.definition;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Dialects;
import java.sql.Connection;
import java.sql.SQLException;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.DataSourceUtils;

/** Lends a connection for questions about its schema. */
public final class LiveSchema {
    private LiveSchema() {}

    public interface Reading<T> {
        T run(Connection connection, Dialect dialect) throws SQLException;
    }

    public static <T> T read(DataSource dataSource, Reading<T> reading) {
        Connection connection = DataSourceUtils.getConnection(dataSource);
        try {
            return reading.run(connection, Dialects.of(connection));
        } catch (SQLException error) {
            throw new DataAccessResourceFailureException(
                    "Rowgraph could not read the database's schema: " + error.getMessage(), error);
        } finally {
            DataSourceUtils.releaseConnection(connection, dataSource);
        }
    }
}
