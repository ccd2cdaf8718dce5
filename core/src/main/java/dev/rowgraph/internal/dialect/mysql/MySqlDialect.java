package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Locks;
import dev.rowgraph.internal.dialect.ValueMapping;
import dev.rowgraph.internal.dialect.support.CatalogReading;
import java.sql.Connection;
import java.sql.SQLException;

/** MySQL from 8.0 and MariaDB from 10.6, which both have {@code json_table} and window functions. */
public final class MySqlDialect {
    private MySqlDialect() {}

    public static Dialect of(Connection connection, boolean mariaDb) throws SQLException {
        boolean mySqlDriver = connection.getMetaData().getDriverName().startsWith("MySQL");
        long maxPacket = Long.parseLong(new CatalogReading(connection)
                .strings("select @@max_allowed_packet")
                .get(0));
        Identifiers identifiers = new Identifiers("`");
        ValueMapping values = new MySqlValues();
        Comparisons comparisons = new MySqlComparisons(values);
        return new Dialect(
                new MySqlCatalog(maxPacket),
                values,
                new MySqlErrors(),
                identifiers,
                comparisons,
                new MySqlKeySets(comparisons, maxPacket),
                new MySqlOrdering(comparisons),
                Locks.STANDARD,
                new MySqlInserts(mariaDb),
                new MySqlSequences(values, mariaDb),
                new MySqlStatements(maxPacket, mySqlDriver),
                new MySqlTransactions(identifiers));
    }
}
