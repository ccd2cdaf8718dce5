package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Comparisons;
import dev.rowgraph.internal.dialect.Dialect;
import dev.rowgraph.internal.dialect.Identifiers;
import dev.rowgraph.internal.dialect.Locks;
import dev.rowgraph.internal.dialect.ValueMapping;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;

/** MySQL from 8.0 and MariaDB from 10.6, which both have {@code json_table} and window functions. */
public final class MySqlDialect {
    private MySqlDialect() {}

    /** @param mariaDb whether to use what only MariaDB has */
    public static Dialect of(Connection connection, boolean mariaDb) throws SQLException {
        boolean mySqlDriver = connection.getMetaData().getDriverName().startsWith("MySQL");
        long maxPacket;
        long keyStep;
        MySqlSortKeys sortKeys;
        try (Statement statement = connection.createStatement();
                ResultSet settings = statement.executeQuery(
                        "select @@max_allowed_packet, version(), @@max_sort_length, @@sort_buffer_size, @@auto_increment_increment")) {
            settings.next();
            maxPacket = settings.getLong(1);
            keyStep = settings.getLong(5);
            sortKeys = new MySqlSortKeys(
                    settings.getString(2).contains("MariaDB"), settings.getLong(3), settings.getLong(4));
        }
        Identifiers identifiers = new Identifiers("`");
        ValueMapping values = new MySqlValues();
        Comparisons comparisons = new MySqlComparisons(values);
        return new Dialect(
                new MySqlCatalog(maxPacket),
                values,
                new MySqlErrors(),
                identifiers,
                comparisons,
                new MySqlFunctions(comparisons, values),
                new MySqlKeySets(comparisons, maxPacket),
                new MySqlOrdering(comparisons, sortKeys),
                Locks.STANDARD,
                new MySqlInserts(mariaDb, keyStep),
                new MySqlSequences(values, mariaDb),
                new MySqlStatements(maxPacket, mySqlDriver, sortKeys),
                new MySqlTransactions(identifiers));
    }
}
