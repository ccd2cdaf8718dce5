package dev.rowgraph.internal.dialect.mysql;

import dev.rowgraph.internal.dialect.Statements;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

final class MySqlStatements extends Statements {
    private static final int OUT_OF_SORT_MEMORY = 1038;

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
        fetchInParts(statement);
        return () -> {};
    }

    /** The server sends all rows without being asked again, so reading them one by one costs no round trips. */
    @Override
    public void fetchInParts(Statement statement) throws SQLException {
        statement.setFetchSize(mySqlDriver ? Integer.MIN_VALUE : 1);
    }

    @Override
    public @Nullable String toRetry(String query, SQLException error) {
        return error.getErrorCode() == OUT_OF_SORT_MEMORY ? sortKeys.withRoomForRowsOf(maxPacket, query) : null;
    }

    /** A trigger can only fail. With {@code useAffectedRows}, a row that already has the new values is not counted. */
    @Override
    public boolean triggersSkipRows() {
        return false;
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
