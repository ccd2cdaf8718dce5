package dev.rowgraph.internal.dialect.sqlite;

import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Snapshot;
import dev.rowgraph.internal.dialect.Transactions;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import dev.rowgraph.internal.dialect.support.Commands;
import dev.rowgraph.internal.dialect.support.ReadTransaction;
import dev.rowgraph.internal.schema.ForeignKey;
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
     * Takes the write lock at once, since a transaction that has read cannot wait for it, and turns foreign keys on,
     * which cannot be done inside a transaction. The driver expects to be in one at all times.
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

    /** Turning the pragma off would forget the violations so far. It ends with the transaction, which checks them. */
    @Override
    public String setDeferred(Table table, ForeignKey key, boolean deferred) {
        return "pragma defer_foreign_keys = on";
    }
}
