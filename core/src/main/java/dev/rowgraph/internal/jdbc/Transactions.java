package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.access.Action;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.datasource.DataSourceTransactionManager;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.TransactionSystemException;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/** Makes work atomic: by a transaction of its own, or by a savepoint in the caller's. */
public final class Transactions {
    private static final int ATTEMPTS = 4;
    private static final int LONGEST_PAUSE_MILLIS = 20;

    private final Connections connections;
    private final Errors errors;
    private final TransactionTemplate template;

    public Transactions(Connections connections, Errors errors) {
        this.connections = connections;
        this.errors = errors;
        DataSourceTransactionManager manager = new DataSourceTransactionManager(connections.dataSource()) {
            private static final long serialVersionUID = 1;

            @Override
            protected RuntimeException translateException(String task, SQLException error) {
                return task.contains("commit")
                        ? errors.translate(new SqlError(error, null), null, null)
                        : super.translateException(task, error);
            }
        };
        template = new TransactionTemplate(manager);
    }

    /** Runs a write, and again if it lost a race, or lost a deadlock in a transaction of its own. */
    public <T> T write(@Nullable Duration timeout, Function<Session, T> work) {
        boolean joined = connections.inTransaction();
        if (joined && TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
            throw new InvalidDataAccessApiUsageException(
                    "The current transaction is read-only, so nothing can be written in it");
        }
        Supplier<T> attempt = () -> {
            try (Lease lease = connections.lease(false, timeout)) {
                lease.session().commitsAfterwards(!joined);
                return joined ? underSavepoint(lease.session(), work) : work.apply(lease.session());
            } catch (SqlError failed) {
                throw errors.translate(failed, null, Action.READ);
            }
        };
        return retrying(!joined, joined ? attempt : () -> inOwn(attempt));
    }

    /** @param repeatable whether the work may be run again after a deadlock in a transaction of its own */
    public <T extends @Nullable Object> T around(boolean repeatable, Supplier<T> work) {
        return connections.inTransaction() ? work.get() : retrying(repeatable, () -> inOwn(work));
    }

    private static <T extends @Nullable Object> T retrying(boolean afterDeadlock, Supplier<T> work) {
        for (int attempt = 1; ; attempt++) {
            try {
                return work.get();
            } catch (LostRaceException lost) {
                if (attempt == ATTEMPTS) {
                    throw lost.duplicate();
                }
            } catch (RetryableException deadlock) {
                if (!afterDeadlock || attempt == ATTEMPTS) {
                    throw deadlock;
                }
                // Rivals that start again together would meet again.
                java.util.concurrent.locks.LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(
                        ThreadLocalRandom.current().nextLong((long) attempt * LONGEST_PAUSE_MILLIS)));
            }
        }
    }

    private <T extends @Nullable Object> T inOwn(Supplier<T> work) {
        try {
            return template.execute(status -> {
                beginWriting();
                return work.get();
            });
        } catch (CannotCreateTransactionException unavailable) {
            throw new DataAccessResourceFailureException("The database is not available", unavailable);
        } catch (TransactionSystemException rollbackFailed) {
            // A connection that broke cannot roll back either; the first failure says more.
            throw rollbackFailed.getApplicationException() instanceof RuntimeException first
                    ? first
                    : new DataAccessResourceFailureException("The database is not available", rollbackFailed);
        }
    }

    private void beginWriting() {
        Connection connection = DataSourceUtils.getConnection(connections.dataSource());
        try {
            AutoCloseable undo = connections.dialect().beginWriting(connection);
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

    private static <T> T underSavepoint(Session session, Function<Session, T> work) {
        Journal journal = Journal.current();
        int mark = journal.mark();
        Savepoint savepoint = savepoint(session.connection());
        try {
            T result = work.apply(session);
            release(session.connection(), savepoint);
            return result;
        } catch (RuntimeException | Error failure) {
            journal.rollBackTo(mark);
            rollBack(session.connection(), savepoint, failure);
            throw failure;
        }
    }

    /** Null where the transaction allows none, as under JTA. */
    private static @Nullable Savepoint savepoint(Connection connection) {
        try {
            return connection.setSavepoint();
        } catch (SQLException unsupported) {
            return null;
        }
    }

    private static void release(Connection connection, @Nullable Savepoint savepoint) {
        try {
            if (savepoint != null) {
                connection.releaseSavepoint(savepoint);
            }
        } catch (SQLException unsupported) {
            LogFactory.getLog(Transactions.class).debug("The savepoint stays until the transaction ends", unsupported);
        }
    }

    private static void rollBack(Connection connection, @Nullable Savepoint savepoint, Throwable failure) {
        try {
            if (savepoint != null) {
                connection.rollback(savepoint);
                release(connection, savepoint);
                return;
            }
        } catch (SQLException alsoFailed) {
            failure.addSuppressed(alsoFailed);
        }
        // Part of the write may remain, so the caller's transaction must not commit.
        TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
            @Override
            public void beforeCommit(boolean readOnly) {
                throw new org.springframework.transaction.UnexpectedRollbackException(
                        "A failed write could not be undone on its own", failure);
            }
        });
    }
}
