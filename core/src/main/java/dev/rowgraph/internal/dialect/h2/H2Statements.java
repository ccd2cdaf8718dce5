package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.internal.dialect.Statements;
import dev.rowgraph.internal.dialect.support.Commands;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

final class H2Statements extends Statements {
    @Override
    public int maxParameters() {
        return 100_000;
    }

    @Override
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        statement.setFetchSize(fetchSize);
        Commands.execute(connection, "SET LAZY_QUERY_EXECUTION TRUE");
        return () -> Commands.execute(connection, "SET LAZY_QUERY_EXECUTION FALSE");
    }
}
