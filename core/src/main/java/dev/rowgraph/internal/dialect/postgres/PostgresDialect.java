package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.ValueMapping;
import java.sql.Connection;
import java.sql.SQLException;

/** Assembles the parts for PostgreSQL. */
public final class PostgresDialect {
    private PostgresDialect() {}

    public static Dialect of(Connection connection) throws SQLException {
        PostgresDriver driver = PostgresDriver.of(connection);

        Identifiers identifiers = Identifiers.STANDARD;
        ValueMapping values = new PostgresValues();
        Comparisons comparisons = new PostgresComparisons(values);
        return new Dialect(
                new PostgresCatalog(),
                values,
                new PostgresErrors(),
                identifiers,
                comparisons,
                new PostgresFunctions(comparisons, values),
                new PostgresKeySets(comparisons),
                new PostgresOrdering(comparisons),
                (alias, exclusive) -> (exclusive ? " for update of " : " for no key update of ") + alias,
                new PostgresInserts(),
                new PostgresSequences(values),
                new PostgresStatements(driver),
                new PostgresTransactions(identifiers, driver.describesFirst()));
    }
}
