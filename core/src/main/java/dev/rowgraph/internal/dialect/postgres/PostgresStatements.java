package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.Statements;
import dev.rowgraph.internal.dialect.support.ReadTransaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

final class PostgresStatements extends Statements {
    @Override
    public int maxParameters() {
        return 65_535;
    }

    @Override
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        statement.setFetchSize(fetchSize);
        // The driver uses a cursor only inside a transaction.
        return connection.getAutoCommit() ? ReadTransaction.begin(connection, "")::end : () -> {};
    }
}
