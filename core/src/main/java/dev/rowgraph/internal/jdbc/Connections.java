package dev.rowgraph.internal.jdbc;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Snapshot;
import dev.rowgraph.internal.dialect.detect.Dialects;
import dev.rowgraph.internal.monitor.Monitor;
import dev.rowgraph.internal.monitor.Tally;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import javax.sql.DataSource;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.jdbc.CannotGetJdbcConnectionException;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.jdbc.datasource.DataSourceUtils;
import org.springframework.jdbc.datasource.TransactionAwareDataSourceProxy;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Lends connections: that of the current transaction, or else one from the pool. */
public final class Connections {
    private final DataSource dataSource;
    private final @Nullable DataSource replica;
    private final Monitor monitor;
    private final Dialect dialect;
    private final EndedTransaction ended;

    /** The timeout to set back, for a driver that keeps a statement's timeout on its connection; otherwise null. */
    private final @Nullable Integer connectionTimeout;

    /** @param replica lends the connections outside a transaction, which only read */
    public Connections(DataSource given, @Nullable DataSource replica, Monitor monitor) {
        this.replica = replica;
        this.monitor = monitor;
        dataSource = given instanceof TransactionAwareDataSourceProxy proxy
                ? requireNonNull(proxy.getTargetDataSource())
                : given;
        ended = new EndedTransaction(dataSource);
        Connection connection = DataSourceUtils.getConnection(dataSource);
        try (Statement first = connection.createStatement()) {
            dialect = Dialects.announced(connection);
            int before = first.getQueryTimeout();
            first.setQueryTimeout(before + 1);
            try (Statement second = connection.createStatement()) {
                connectionTimeout = second.getQueryTimeout() == before ? null : before;
            }
            first.setQueryTimeout(before);
            if (!connection.getAutoCommit() && !DataSourceUtils.isConnectionTransactional(connection, dataSource)) {
                // The dialect may have asked the database something.
                connection.rollback();
            }
        } catch (SQLException error) {
            throw new DataAccessResourceFailureException("Rowgraph could not tell which database it is on", error);
        } finally {
            DataSourceUtils.releaseConnection(connection, dataSource);
        }
    }

    public DataSource dataSource() {
        return dataSource;
    }

    public Monitor monitor() {
        return monitor;
    }

    public Dialect dialect() {
        return dialect;
    }

    EndedTransaction ended() {
        return ended;
    }

    /** Whether the thread is in a transaction on this data source, whoever manages it. */
    public boolean inTransaction() {
        if (!TransactionSynchronizationManager.isActualTransactionActive() || EndedTransaction.isOnThread()) {
            return false;
        }
        boolean onAnotherDataSource = !TransactionSynchronizationManager.hasResource(dataSource)
                && TransactionSynchronizationManager.getResourceMap().keySet().stream()
                        .anyMatch(DataSource.class::isInstance);
        if (onAnotherDataSource) {
            return false;
        }
        Connection connection = DataSourceUtils.getConnection(dataSource);
        try {
            return !connection.getAutoCommit();
        } catch (SQLException error) {
            throw new DataAccessResourceFailureException("The transaction's connection is not usable", error);
        } finally {
            DataSourceUtils.releaseConnection(connection, dataSource);
        }
    }

    /** @param snapshot whether several statements must see the same data; a caller's transaction has its own rules */
    public Lease lease(boolean snapshot, @Nullable Duration timeout) {
        Lease lease = new Lease();
        Tally tally = monitor.tally();
        if (tally != null) {
            lease.onClose(tally.hold());
        }
        try {
            boolean joined = inTransaction();
            // Most reads run on a thread that has no resources, where looking for each would show in their time.
            boolean alone = !joined
                    && TransactionSynchronizationManager.getResourceMap().isEmpty();
            Connection connection = alone ? fromPool(lease) : borrow(joined, lease);
            int seconds = alone ? seconds(timeout) : withinTransaction(seconds(timeout));
            if (seconds > 0 && connectionTimeout != null) {
                int before = connectionTimeout;
                lease.onClose(() -> {
                    try (Statement statement = connection.createStatement()) {
                        statement.setQueryTimeout(before);
                    }
                });
            }
            lease.start(new Session(
                    connection, dialect, seconds, joined ? "" : begin(connection, snapshot, lease), monitor));
            return lease;
        } catch (SQLException error) {
            lease.close();
            throw new CannotGetJdbcConnectionException("The database is not available", error);
        } catch (RuntimeException failure) {
            lease.close();
            throw failure;
        }
    }

    private Connection borrow(boolean joined, Lease lease) throws SQLException {
        if (joined || TransactionSynchronizationManager.hasResource(dataSource)) {
            Connection bound = DataSourceUtils.getConnection(dataSource);
            lease.onClose(() -> DataSourceUtils.releaseConnection(bound, dataSource));
            return bound;
        }
        Connection spare = ended.spareConnection();
        return spare != null ? spare : fromPool(lease);
    }

    private Connection fromPool(Lease lease) throws SQLException {
        Connection own = (replica != null ? replica : dataSource).getConnection();
        lease.onClose(own);
        return own;
    }

    private String begin(Connection connection, boolean snapshot, Lease lease) throws SQLException {
        if (snapshot) {
            Snapshot begun = dialect.transactions().snapshot(connection);
            lease.onClose(begun::end);
            return begun.prefix();
        } else if (!connection.getAutoCommit()) {
            lease.onClose(connection::rollback);
        }
        return "";
    }

    private static int seconds(@Nullable Duration timeout) {
        return timeout == null
                ? 0
                : (int) Math.min(Integer.MAX_VALUE / 1000, timeout.getSeconds() + (timeout.getNano() > 0 ? 1 : 0));
    }

    /** The shorter of these seconds, where 0 is no limit, and those that are left of the transaction's timeout. */
    private int withinTransaction(int own) {
        if (TransactionSynchronizationManager.getResource(dataSource) instanceof ConnectionHolder holder
                && holder.hasTimeout()) {
            int left = holder.getTimeToLiveInSeconds();
            return own == 0 ? left : Math.min(own, left);
        }
        return own;
    }
}
