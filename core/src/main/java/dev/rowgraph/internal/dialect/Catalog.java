package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.schema.Schema;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;

/** Reads a database's own description of its tables. */
public interface Catalog {
    /** @param schemas as the user wrote them; none means the connection's current schema */
    Schema read(Connection connection, List<String> schemas) throws SQLException;
}
