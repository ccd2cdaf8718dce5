package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Snapshot;
import dev.rowgraph.internal.dialect.Transactions;
import dev.rowgraph.internal.dialect.support.ReadTransaction;
import java.sql.Connection;
import java.sql.SQLException;

final class MySqlTransactions extends Transactions {
    MySqlTransactions(Identifiers identifiers) {
        super(identifiers);
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        return ReadTransaction.begin(connection, Connection.TRANSACTION_REPEATABLE_READ);
    }
}
