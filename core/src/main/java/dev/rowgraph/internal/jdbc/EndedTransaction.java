package dev.rowgraph.internal.jdbc;

import java.sql.Connection;
import java.sql.SQLException;
import java.util.List;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/**
 * While the callbacks after a commit or a rollback run, Spring still has the transaction's connection and session on
 * the thread. Code that joins them is never committed, and code that takes a second connection can starve the pool. So
 * they are lent out as if no transaction had been there.
 */
final class EndedTransaction {
    /** The key of a connection that an ORM's manager would refuse to find under the data source itself. */
    private record Spare(DataSource dataSource) {}

    private final DataSource dataSource;
    private final Spare spare;

    EndedTransaction(DataSource dataSource) {
        this.dataSource = dataSource;
        spare = new Spare(dataSource);
    }

    /** Whether the thread runs the callbacks that follow a commit or a rollback. */
    static boolean isOnThread() {
        return TransactionSynchronizationManager.isActualTransactionActive()
                && !TransactionSynchronizationManager.isSynchronizationActive();
    }

    /** The connection of an ORM's transaction that has been set aside. */
    @Nullable
    Connection spareConnection() {
        return (Connection) TransactionSynchronizationManager.getResource(spare);
    }

    /**
     * Sets the ended transaction aside, if there is one, until the lease is closed.
     *
     * @param manager will begin the next transaction
     */
    void setAside(PlatformTransactionManager manager, Lease until) {
        if (!isOnThread()
                || TransactionSynchronizationManager.isCurrentTransactionReadOnly()
                || !(TransactionSynchronizationManager.getResource(dataSource) instanceof ConnectionHolder ended)) {
            return;
        }
        Connection connection = ended.getConnection();
        TransactionSynchronizationManager.setActualTransactionActive(false);
        until.onClose(() -> TransactionSynchronizationManager.setActualTransactionActive(true));
        List<Object> factories = OrmSessions.boundFactories(dataSource);
        if (factories.isEmpty() && OrmSessions.factoryOf(manager) == null) {
            rebind(dataSource, new ConnectionHolder(connection), until);
            commitEachStatement(connection, until);
            return;
        }
        rebind(dataSource, null, until);
        rebind(spare, connection, until);
        for (Object factory : factories) {
            Object session = TransactionSynchronizationManager.getResource(factory);
            rebind(factory, session == null ? null : OrmSessions.withoutTransaction(session), until);
        }
    }

    private static void commitEachStatement(Connection connection, Lease until) {
        try {
            if (!connection.getAutoCommit()) {
                connection.setAutoCommit(true);
                until.onClose(() -> connection.setAutoCommit(false));
            }
        } catch (SQLException error) {
            throw new DataAccessResourceFailureException("The transaction's connection is not usable", error);
        }
    }

    /** Puts another resource, or none, in the place of the thread's, until the lease is closed. */
    static void rebind(Object key, @Nullable Object resource, Lease until) {
        Object former = replace(key, resource);
        until.onClose(() -> replace(key, former));
    }

    private static @Nullable Object replace(Object key, @Nullable Object resource) {
        Object former = TransactionSynchronizationManager.unbindResourceIfPossible(key);
        if (resource != null) {
            TransactionSynchronizationManager.bindResource(key, resource);
        }
        return former;
    }
}
