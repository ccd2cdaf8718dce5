package dev.rowgraph.internal.dialect.h2;

import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Snapshot;
import dev.rowgraph.internal.dialect.Transactions;
import dev.rowgraph.internal.dialect.support.ReadTransaction;
import java.sql.Connection;
import java.sql.SQLException;

final class H2Transactions extends Transactions {
    H2Transactions(Identifiers identifiers) {
        super(identifiers);
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        // Repeatable read would take each table as it is when that table is first read.
        ReadTransaction transaction = ReadTransaction.begin(connection, Connection.TRANSACTION_SERIALIZABLE);
        // A rollback would empty the session's cache of parsed statements.
        return transaction.endingByCommit();
    }
}
