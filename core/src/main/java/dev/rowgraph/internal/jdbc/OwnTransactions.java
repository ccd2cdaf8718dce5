package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.access.Action;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.function.Supplier;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.transaction.CannotCreateTransactionException;
import org.springframework.transaction.IllegalTransactionStateException;
import org.springframework.transaction.PlatformTransactionManager;
import org.springframework.transaction.TransactionDefinition;
import org.springframework.transaction.TransactionStatus;
import org.springframework.transaction.support.ResourceTransactionManager;
import org.springframework.transaction.support.TransactionSynchronization;
import org.springframework.transaction.support.TransactionSynchronizationManager;
import org.springframework.transaction.support.TransactionTemplate;

/**
 * The transactions that the store begins. The application's manager runs them, so that other code on the thread joins
 * them. They fail with the same exceptions under every manager.
 */
final class OwnTransactions {
    private static final String ADVICE = " Give JdbcEntityStore.builder the application's transactionManager for this"
            + " DataSource, or make the store a bean.";

    private final Connections connections;
    private final Errors errors;
    private final TransactionManagers managers;

    OwnTransactions(Connections connections, Errors errors, TransactionManagers managers) {
        this.connections = connections;
        this.errors = errors;
        this.managers = managers;
    }

    <T extends @Nullable Object> T run(Supplier<T> work) {
        PlatformTransactionManager manager = managers.current();
        Attempt attempt = new Attempt(manager);
        TransactionTemplate template = new TransactionTemplate(manager);
        // The manager may take a transaction that has just committed for one that it can join.
        template.setPropagationBehavior(TransactionDefinition.PROPAGATION_REQUIRES_NEW);
        try (Lease thread = new Lease()) {
            connections.ended().setAside(manager, thread);
            setIdleSessionAside(manager, thread);
            return template.execute(status -> attempt.run(status, work));
        } catch (RuntimeException failure) {
            if (attempt.stage != Stage.NOT_SHARED || !managers.giveUp(manager)) {
                throw attempt.explain(failure);
            }
        }
        return run(work);
    }

    /**
     * A session that is open for a whole request would keep the connection after the commit, so that the next read
     * needed a second one. A rollback would also detach its entities.
     */
    private void setIdleSessionAside(PlatformTransactionManager manager, Lease until) {
        Object factory = OrmSessions.factoryOf(manager);
        if (factory != null
                && OrmSessions.isIdle(factory)
                && connections.ended().spareConnection() == null) {
            EndedTransaction.rebind(factory, null, until);
        }
    }

    private enum Stage {
        BEGINNING,
        /** The manager's transaction does not cover the store's data source. */
        NOT_SHARED,
        WORKING,
        COMMITTING,
        COMMITTED
    }

    /** One transaction. What its failure means depends on how far it has come. */
    private final class Attempt implements TransactionSynchronization {
        private final PlatformTransactionManager manager;
        private Stage stage = Stage.BEGINNING;
        private @Nullable RuntimeException workFailure;
        private @Nullable Connection connection;
        private @Nullable AutoCloseable restore;

        Attempt(PlatformTransactionManager manager) {
            this.manager = manager;
        }

        <T extends @Nullable Object> T run(TransactionStatus status, Supplier<T> work) {
            try {
                begin();
                T result = work.get();
                // An ORM would flush as a part of its commit, where a lost connection leaves the outcome unknown.
                if (OrmSessions.factoryOf(manager) != null && !status.isRollbackOnly()) {
                    status.flush();
                }
                // Registered last, so that the other callbacks before the commit still count as work.
                TransactionSynchronizationManager.registerSynchronization(new TransactionSynchronization() {
                    @Override
                    public void beforeCommit(boolean readOnly) {
                        stage = Stage.COMMITTING;
                    }
                });
                return result;
            } catch (RuntimeException failure) {
                workFailure = failure;
                throw failure;
            }
        }

        private void begin() {
            boolean shared = manager instanceof ResourceTransactionManager
                    ? TransactionSynchronizationManager.hasResource(connections.dataSource())
                            && TransactionSynchronizationManager.isSynchronizationActive()
                    : connections.inTransaction();
            if (!shared) {
                stage = Stage.NOT_SHARED;
                throw new InvalidDataAccessApiUsageException("The transactions of "
                        + manager.getClass().getSimpleName() + " do not cover the store's DataSource." + ADVICE);
            }
            stage = Stage.WORKING;
            TransactionSynchronizationManager.registerSynchronization(this);
            Connection bound = DataSourceUtils.getConnection(connections.dataSource());
            connection = bound;
            try {
                restore = connections.dialect().transactions().beginWriting(bound);
            } catch (SQLException error) {
                throw errors.translate(new SqlError(error, null), null, Action.READ);
            } finally {
                DataSourceUtils.releaseConnection(bound, connections.dataSource());
            }
        }

        /** First, so that later callbacks find the connection as it was lent. */
        @Override
        public int getOrder() {
            return HIGHEST_PRECEDENCE;
        }

        @Override
        public void afterCommit() {
            stage = Stage.COMMITTED;
        }

        @Override
        public void afterCompletion(int status) {
            if (connection == null || (status != STATUS_UNKNOWN && restore == null)) {
                return;
            }
            try {
                boolean autoCommit = connection.getAutoCommit();
                if (status == STATUS_UNKNOWN && !autoCommit) {
                    // A refused commit can leave the transaction open, and turning auto-commit on would commit it.
                    connection.rollback();
                }
                if (restore != null) {
                    // An ORM has turned auto-commit on again by now, but the dialect expects it as it was.
                    connection.setAutoCommit(false);
                    restore.close();
                    connection.setAutoCommit(autoCommit);
                }
            } catch (Exception failure) {
                LogFactory.getLog(OwnTransactions.class).debug("Could not clean up a connection", failure);
            }
        }

        RuntimeException explain(RuntimeException thrown) {
            // A connection that broke cannot roll back either; the first failure says more.
            RuntimeException failure = workFailure != null ? workFailure : thrown;
            SQLException error = Errors.driverError(failure);
            if (error != null && stage == Stage.COMMITTING) {
                return errors.translate(new SqlError(error, null), null, null);
            } else if (error != null
                    && (stage == Stage.BEGINNING || failure instanceof CannotCreateTransactionException)) {
                return new DataAccessResourceFailureException("The database is not available", failure);
            } else if (managers.isFallback(manager) && isClashOfManagers(failure)) {
                return new InvalidDataAccessApiUsageException(
                        "Another transaction manager could not join the store's transaction." + ADVICE, failure);
            }
            return failure;
        }

        /** JPA's manager says it in one of two ways when it finds a connection that it did not bind. */
        private boolean isClashOfManagers(RuntimeException failure) {
            return (failure instanceof CannotCreateTransactionException
                            && failure.getCause() instanceof IllegalStateException)
                    || (failure instanceof IllegalTransactionStateException
                            && String.valueOf(failure.getMessage()).startsWith("Pre-bound"));
        }
    }
}
