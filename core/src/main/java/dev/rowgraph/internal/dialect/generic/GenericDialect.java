package dev.rowgraph.internal.dialect.generic;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.ValueMapping;
import java.sql.Connection;
import java.sql.DatabaseMetaData;
import java.sql.SQLException;

/** The least that a database with standard SQL can be expected to do. */
public final class GenericDialect {
    private GenericDialect() {}

    public static Dialect of(DatabaseMetaData database) throws SQLException {
        int snapshotIsolation = database.supportsTransactionIsolationLevel(Connection.TRANSACTION_SERIALIZABLE)
                ? Connection.TRANSACTION_SERIALIZABLE
                : database.getDefaultTransactionIsolation();
        Identifiers identifiers =
                new Identifiers(database.getIdentifierQuoteString().strip());
        ValueMapping values = new GenericValues();
        Comparisons comparisons = new GenericComparisons(values);
        return new Dialect(
                (connection, schemas) -> new JdbcCatalog().read(connection, schemas),
                values,
                new GenericErrors(),
                identifiers,
                comparisons,
                new GenericFunctions(comparisons),
                new GenericKeySets(comparisons),
                new GenericOrdering(comparisons),
                new GenericLocks(),
                new GenericInserts(),
                new GenericSequences(values),
                new GenericStatements(),
                new GenericTransactions(identifiers, snapshotIsolation));
    }
}
