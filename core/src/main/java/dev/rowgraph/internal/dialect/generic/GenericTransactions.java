package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Snapshot;
import dev.rowgraph.internal.dialect.Transactions;
import dev.rowgraph.internal.dialect.support.ReadTransaction;
import java.sql.Connection;
import java.sql.SQLException;

final class GenericTransactions extends Transactions {
    private final int snapshotIsolation;

    GenericTransactions(Identifiers identifiers, int snapshotIsolation) {
        super(identifiers);
        this.snapshotIsolation = snapshotIsolation;
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        return ReadTransaction.begin(connection, snapshotIsolation);
    }

    /** Without locks, only the isolation keeps a row as it was read until it is written. */
    @Override
    public AutoCloseable beginWriting(Connection connection) throws SQLException {
        int former = connection.getTransactionIsolation();
        connection.setTransactionIsolation(snapshotIsolation);
        return () -> connection.setTransactionIsolation(former);
    }
}
