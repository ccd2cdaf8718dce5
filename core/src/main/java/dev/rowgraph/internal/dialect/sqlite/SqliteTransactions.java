package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Snapshot;
import dev.rowgraph.internal.dialect.Transactions;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.Commands;
import dev.rowgraph.internal.dialect.support.ReadTransaction;
import dev.rowgraph.internal.schema.Table;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

final class SqliteTransactions extends Transactions {
    private final boolean checksForeignKeys;

    SqliteTransactions(Identifiers identifiers, boolean checksForeignKeys) {
        super(identifiers);
        this.checksForeignKeys = checksForeignKeys;
    }

    @Override
    public Snapshot snapshot(Connection connection) throws SQLException {
        return ReadTransaction.begin(connection, "");
    }

    /**
     * Restarts the transaction that the driver has begun, for two reasons. Foreign keys can be turned on only outside a
     * transaction. And the write lock must be taken first, because a transaction that has read cannot wait for it.
     */
    @Override
    public @Nullable AutoCloseable beginWriting(Connection connection) throws SQLException {
        boolean enforced =
                new CatalogReading(connection).strings("pragma foreign_keys").contains("1");
        String restore = "pragma foreign_keys = " + enforced + "; begin";
        Commands.execute(connection, "commit; pragma foreign_keys = " + (enforced || checksForeignKeys));
        try {
            Commands.execute(connection, "begin immediate");
        } catch (SQLException busy) {
            Commands.execute(connection, restore);
            throw busy;
        }
        return enforced ? null : () -> Commands.execute(connection, "commit; " + restore);
    }

    /** Never turns the pragma off, since that would forget the violations so far. The commit checks them and resets it. */
    @Override
    public String setDeferred(Table table, String constraint, boolean deferred) {
        return "pragma defer_foreign_keys = on";
    }
}
