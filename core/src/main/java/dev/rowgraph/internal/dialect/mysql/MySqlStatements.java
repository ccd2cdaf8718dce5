package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Statements;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

final class MySqlStatements extends Statements {
    private final long maxPacket;

    private final boolean mySqlDriver;

    private final MySqlSortKeys sortKeys;

    MySqlStatements(long maxPacket, boolean mySqlDriver, MySqlSortKeys sortKeys) {
        this.sortKeys = sortKeys;
        this.maxPacket = maxPacket;
        this.mySqlDriver = mySqlDriver;
    }

    @Override
    public int maxParameters() {
        return 65_535;
    }

    @Override
    public long maxStatementBytes() {
        return maxPacket;
    }

    @Override
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        return super.streamRows(connection, statement, mySqlDriver ? Integer.MIN_VALUE : fetchSize);
    }

    @Override
    public boolean streamBlocksConnection() {
        return true;
    }

    /** MariaDB allows an alias only in the form for several tables. */
    @Override
    public String deleteOf(String alias) {
        return "delete " + alias;
    }

    @Override
    public String toSend(String sql) {
        return sortKeys.withLimits(sql);
    }
}
