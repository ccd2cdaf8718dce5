package dev.rowgraph.internal.dialect.support;

import dev.rowgraph.internal.dialect.Snapshot;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** A snapshot that is a transaction of its own. */
public record ReadTransaction(
        Connection connection,
        String prefix,
        boolean autoCommit,
        @Nullable Integer formerIsolation,
        boolean commits) implements Snapshot {
    public ReadTransaction(
            Connection connection, String prefix, boolean autoCommit, @Nullable Integer formerIsolation) {
        this(connection, prefix, autoCommit, formerIsolation, false);
    }

    public ReadTransaction endingByCommit() {
        return new ReadTransaction(connection, prefix, autoCommit, formerIsolation, true);
    }

    /** Begins at the connection's isolation level, unless the prefix sets another. */
    public static ReadTransaction begin(Connection connection, String prefix) throws SQLException {
        boolean autoCommit = settle(connection);
        connection.setAutoCommit(false);
        return new ReadTransaction(connection, prefix, autoCommit, null);
    }

    public static ReadTransaction begin(Connection connection, int isolation) throws SQLException {
        int former = connection.getTransactionIsolation();
        boolean autoCommit = settle(connection);
        if (former != isolation) {
            connection.setTransactionIsolation(isolation);
        }
        connection.setAutoCommit(false);
        return new ReadTransaction(connection, "", autoCommit, former == isolation ? null : former);
    }

    /** Without auto-commit, a pool's own statements may have begun a transaction, whose isolation is then fixed. */
    private static boolean settle(Connection connection) throws SQLException {
        boolean autoCommit = connection.getAutoCommit();
        if (!autoCommit) {
            connection.commit();
        }
        return autoCommit;
    }

    @Override
    public void end() throws SQLException {
        if (commits) {
            connection.commit();
        } else {
            connection.rollback();
        }
        connection.setAutoCommit(autoCommit);
        if (formerIsolation != null) {
            connection.setTransactionIsolation(formerIsolation);
        }
    }
}
