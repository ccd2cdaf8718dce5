package dev.rowgraph.internal.definition;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.detect.Dialects;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.model.TypeModel;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.DataSourceUtils;

/** Lends a connection for questions about its schema. */
public final class LiveSchema {
    private LiveSchema() {}

    public interface Reading<T> {
        T run(Connection connection, Dialect dialect) throws SQLException;
    }

    /** The schemas that hold the domain's tables; empty for the connection's own. */
    static List<String> names(DomainModel domain) {
        List<TypeModel> tables =
                domain.models().stream().filter(TypeModel::isTable).toList();
        return tables.stream().noneMatch(TypeModel::qualified)
                ? List.of()
                : tables.stream().map(type -> type.table().schema()).distinct().toList();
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
