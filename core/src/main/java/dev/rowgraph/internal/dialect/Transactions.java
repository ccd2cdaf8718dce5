package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.schema.Table;
import java.sql.Connection;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Begins transactions, and defers constraints within them. */
public abstract class Transactions {
    private final Identifiers identifiers;

    protected Transactions(Identifiers identifiers) {
        this.identifiers = identifiers;
    }

    /** Begins a snapshot on a connection that is in no transaction. */
    public abstract Snapshot snapshot(Connection connection) throws SQLException;

    /**
     * Readies a transaction that Rowgraph has just begun in order to write.
     *
     * @return what undoes any change to the connection, once the transaction has ended; null if there was none
     */
    public @Nullable AutoCloseable beginWriting(Connection connection) throws SQLException {
        return null;
    }

    /** The statement that defers an {@code ON_REQUEST} constraint of this table, or has it checked at once again. */
    public String setDeferred(Table table, String constraint, boolean deferred) {
        String schema = table.schema().isEmpty() ? "" : identifiers.quote(table.schema()) + ".";
        return "set constraints " + schema + identifiers.quote(constraint) + (deferred ? " deferred" : " immediate");
    }
}
