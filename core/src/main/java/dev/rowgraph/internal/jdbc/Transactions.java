package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.access.Action;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.time.Duration;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Makes work atomic: by a transaction of its own, or by a savepoint in the caller's. */
public final class Transactions {
    private static final int MOST_DEADLOCKS = 8;
    private static final int MOST_STALLS = 2;
    private static final long FIRST_PAUSE_NANOS = TimeUnit.MILLISECONDS.toNanos(10);

    private final Connections connections;
    private final Errors errors;
    private final TransactionManagers managers;
    private final OwnTransactions own;

    /** @param manager null to use the application's, or else one of the store's own */
    public Transactions(Connections connections, Errors errors, @Nullable PlatformTransactionManager manager) {
        this.connections = connections;
        this.errors = errors;
        managers = new TransactionManagers(connections.dataSource(), manager);
        own = new OwnTransactions(connections, errors, managers);
    }

    /** Names the beans among which the data source's transaction manager may be. */
    public void findManagerIn(ListableBeanFactory application) {
        managers.searchIn(application);
    }

    /** Runs a write, and again if it lost a race, or lost a deadlock in a transaction of its own. */
    public <T> T write(@Nullable Duration timeout, Function<Session, T> work) {
        boolean joined = connections.inTransaction();
        if (joined && TransactionSynchronizationManager.isCurrentTransactionReadOnly()) {
            throw new InvalidDataAccessApiUsageException(
                    "The current transaction is read-only, so nothing can be written in it");
        }
        Supplier<T> attempt = () -> {
            Journal.current().beforeCommitActions(until -> connections.ended().setAside(managers.current(), until));
            try (Lease lease = connections.lease(false, timeout)) {
                lease.session().commitsAfterwards(!joined);
                return joined
                        ? underSavepoint(lease.session().connection(), () -> work.apply(lease.session()))
                        : work.apply(lease.session());
            } catch (SqlError failed) {
                throw errors.translate(failed, null, Action.READ);
            }
        };
        return retrying(() -> !joined, joined ? attempt : () -> own.run(attempt));
    }

    /** Runs a read, and again if it lost a deadlock outside a caller's transaction. */
    public <T> T read(Supplier<T> work) {
        return retrying(() -> !connections.inTransaction(), work);
    }

    /** @param repeatable whether the work may be run again after a deadlock in a transaction of its own */
    public <T extends @Nullable Object> T around(boolean repeatable, Supplier<T> work) {
        if (!connections.inTransaction()) {
            return retrying(() -> repeatable, () -> own.run(work));
        }
        Connection connection = DataSourceUtils.getConnection(connections.dataSource());
        try {
            return underSavepoint(connection, work);
        } finally {
            DataSourceUtils.releaseConnection(connection, connections.dataSource());
        }
    }

    private <T extends @Nullable Object> T retrying(BooleanSupplier afterDeadlock, Supplier<T> work) {
        int deadlocks = 0;
        int stalls = 0;
        int contested = Integer.MAX_VALUE;
        while (true) {
            try {
                return work.get();
            } catch (LostRaceException lost) {
                // An attempt that found some of the rivals' rows has got further, which can happen only so often.
                if (lost.contested() >= contested && ++stalls == MOST_STALLS) {
                    throw lost.outcome();
                }
                contested = Math.min(contested, lost.contested());
            } catch (RuntimeException failure) {
                if (!errors.isRetryable(failure) || !afterDeadlock.getAsBoolean() || ++deadlocks == MOST_DEADLOCKS) {
                    throw failure;
                }
                // Rivals that start again together would meet again.
                LockSupport.parkNanos(ThreadLocalRandom.current().nextLong(FIRST_PAUSE_NANOS << (deadlocks - 1)));
            }
        }
    }

    /**
     * An ORM sends its changes late. It is flushed on both sides of the savepoint, so that a rollback to it undoes all
     * that the work changed and nothing from before.
     */
    private <T extends @Nullable Object> T underSavepoint(Connection connection, Supplier<T> work) {
        Runnable flush = OrmSessions.flusher(managers.current());
        if (flush != null) {
            flush.run();
        }
        Journal journal = Journal.current();
        int mark = journal.mark();
        Savepoint savepoint = savepoint(connection);
        try {
            T result = work.get();
            if (flush != null) {
                flush.run();
            }
            release(connection, savepoint);
            return result;
        } catch (RuntimeException | Error failure) {
            journal.rollBackTo(mark);
            rollBack(connection, savepoint, flush, failure);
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

    private static void rollBack(
            Connection connection, @Nullable Savepoint savepoint, @Nullable Runnable flush, Throwable failure) {
        try {
            if (savepoint != null) {
                connection.rollback(savepoint);
                if (flush != null) {
                    discardPending(connection, flush);
                }
                release(connection, savepoint);
                return;
            }
        } catch (SQLException | RuntimeException alsoFailed) {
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

    /** Sends an ORM's pending changes and undoes them. Some databases forget a savepoint once it has been used. */
    private static void discardPending(Connection connection, Runnable flush) throws SQLException {
        Savepoint before = connection.setSavepoint();
        flush.run();
        connection.rollback(before);
    }
}
