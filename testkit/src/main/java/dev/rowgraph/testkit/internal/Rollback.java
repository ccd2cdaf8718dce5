package dev.rowgraph.testkit.internal;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.internal.jdbc.Journal;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Savepoint;
import java.util.HashMap;
import java.util.Map;
import org.springframework.jdbc.datasource.ConnectionHolder;
import org.springframework.transaction.support.TransactionSynchronizationManager;

/** Undoes work, whether or not it runs in a caller's transaction, which then goes on. */
public final class Rollback {
    private Rollback() {}

    public static void after(JdbcEntityStore store, Runnable work) {
        store.transaction(() -> {
            Map<Connection, Savepoint> savepoints = new HashMap<>();
            Journal journal = Journal.current();
            try {
                for (Object resource :
                        TransactionSynchronizationManager.getResourceMap().values()) {
                    if (resource instanceof ConnectionHolder holder
                            && !holder.getConnection().getAutoCommit()) {
                        savepoints.put(
                                holder.getConnection(), holder.getConnection().setSavepoint());
                    }
                }
                if (savepoints.isEmpty()) {
                    throw new SQLException("The transaction has no JDBC connection of its own");
                }
                journal.savepoint(savepoints);
                try {
                    work.run();
                } finally {
                    journal.savepointRollback(savepoints);
                    for (Map.Entry<Connection, Savepoint> each : savepoints.entrySet()) {
                        each.getKey().rollback(each.getValue());
                    }
                }
            } catch (SQLException refused) {
                throw new IllegalStateException("A domain test needs a savepoint to roll back to", refused);
            }
        });
    }
}
