package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Snapshot;
import dev.rowgraph.internal.dialect.Transactions;
import dev.rowgraph.internal.dialect.support.ReadTransaction;
import java.sql.Connection;
import java.sql.SQLException;

final class PostgresTransactions extends Transactions {
    /** Whether the driver prepares each query before it runs the prefix. By then the isolation can no longer be set. */
    private final boolean describesFirst;

    PostgresTransactions(Identifiers identifiers, boolean describesFirst) {
        super(identifiers);
        this.describesFirst = describesFirst;
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        if (describesFirst) {
            return ReadTransaction.begin(connection, Connection.TRANSACTION_REPEATABLE_READ);
        }
        return ReadTransaction.begin(connection, "set transaction isolation level repeatable read read only; ");
    }
}
