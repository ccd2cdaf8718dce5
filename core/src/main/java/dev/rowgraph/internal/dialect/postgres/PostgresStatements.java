package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.Padding;
import dev.rowgraph.internal.dialect.Statements;
import dev.rowgraph.internal.dialect.support.ReadTransaction;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

final class PostgresStatements extends Statements {
    private final PostgresDriver driver;
    private final PostgresPadding paddings = new PostgresPadding();

    PostgresStatements(PostgresDriver driver) {
        this.driver = driver;
    }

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

    @Override
    public boolean streamsOnlyInTransaction() {
        return true;
    }

    @Override
    public @Nullable Padding padding(String query, Padding.Describer describer) throws SQLException {
        return driver.simpleQueries() ? null : paddings.of(query, describer);
    }

    @Override
    public void fetchInParts(Statement statement) throws SQLException {
        statement.setFetchSize(Padding.FETCH_SIZE);
    }

    @Override
    public void cancelDescribing(Connection connection) throws SQLException {
        PostgresDriver.cancelQuery(connection);
    }
}
