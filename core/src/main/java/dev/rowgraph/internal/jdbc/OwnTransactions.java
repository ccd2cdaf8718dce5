package dev.rowgraph.internal.jdbc;

import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.internal.access.Action;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** The transactions that the store begins. They are Spring's, so that other code on the thread joins them. */
final class OwnTransactions {
    private final Connections connections;
    private final Errors errors;
    private final TransactionTemplate template;

    OwnTransactions(Connections connections, Errors errors) {
        this.connections = connections;
        this.errors = errors;
        template = new TransactionTemplate(new DataSourceTransactionManager(connections.dataSource()) {
            private static final long serialVersionUID = 1;

            @Override
            protected RuntimeException translateException(String task, SQLException error) {
                if (!task.contains("commit")) {
                    return super.translateException(task, error);
                }
                DataAccessException failure = errors.translate(new SqlError(error, null), null, null);
                // After any other exception Spring would try to roll back, and report that failure instead.
                return failure instanceof UnknownOutcomeException
                        ? new TransactionSystemException(task + " failed", failure)
                        : failure;
            }
        });
    }

    <T extends @Nullable Object> T run(Supplier<T> work) {
        try {
            return Connections.transactionHasEnded()
                            && TransactionSynchronizationManager.hasResource(connections.dataSource())
                    ? afterAnother(work)
                    : execute(work);
        } catch (CannotCreateTransactionException unavailable) {
            throw new DataAccessResourceFailureException("The database is not available", unavailable);
        } catch (TransactionSystemException failed) {
            if (failed.getCause() instanceof UnknownOutcomeException unknown) {
                throw unknown;
            }
            // A connection that broke cannot roll back either; the first failure says more.
            throw failed.getApplicationException() instanceof RuntimeException first
                    ? first
                    : new DataAccessResourceFailureException("The database is not available", failed);
        }
    }

    /** Uses the connection that an ended transaction still holds, which Spring would take for a running one. */
    private <T extends @Nullable Object> T afterAnother(Supplier<T> work) {
        DataSource dataSource = connections.dataSource();
        ConnectionHolder borrowed = new ConnectionHolder(DataSourceUtils.getConnection(dataSource));
        Object ended = TransactionSynchronizationManager.unbindResource(dataSource);
        TransactionSynchronizationManager.bindResource(dataSource, borrowed);
        try {
            return execute(work);
        } finally {
            TransactionSynchronizationManager.unbindResource(dataSource);
            TransactionSynchronizationManager.bindResource(dataSource, ended);
            TransactionSynchronizationManager.setActualTransactionActive(true);
            DataSourceUtils.releaseConnection(borrowed.getConnection(), dataSource);
        }
    }

    private <T extends @Nullable Object> T execute(Supplier<T> work) {
        return template.execute(status -> {
            beginWriting();
            return work.get();
        });
    }

    private void beginWriting() {
        Connection connection = DataSourceUtils.getConnection(connections.dataSource());
        try {
            AutoCloseable undo = connections.dialect().transactions().beginWriting(connection);
            if (undo != null) {
                Lease changes = new Lease();
                changes.onClose(undo);
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void afterCompletion(int status) {
                        changes.close();
                    }
                });
            }
        } catch (SQLException error) {
            throw errors.translate(new SqlError(error, null), null, Action.READ);
        } finally {
            DataSourceUtils.releaseConnection(connection, connections.dataSource());
        }
    }
}
