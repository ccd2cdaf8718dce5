package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.schema.Grants;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.internal.schema.TableName;
import dev.rowgraph.internal.schema.ViewSource;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;

/** Reads a database's own description of its tables. */
public interface Catalog {
    /** @param schemas as the user wrote them; none means the connection's current schema */
    Schema read(Connection connection, List<String> schemas) throws SQLException;

    /** The grants on each table that the connection's user cannot use in full; none where the database does not tell. */
    default Map<TableName, Grants> grants(Connection connection, Schema schema) throws SQLException {
        return Map.of();
    }

    /** The sources of the schema's views, and of the views behind them; none where the database does not tell. */
    default Map<TableName, ViewSource> viewSources(Connection connection, Schema schema) throws SQLException {
        return Map.of();
    }

    /** Whether a result without rows tells the type of an expression. */
    default boolean typesExpressions() {
        return true;
    }
}
