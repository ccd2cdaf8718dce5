package dev.rowgraph.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;

/** How large a statement may be, and how the driver runs it. */
public abstract class Statements {

    public abstract int maxParameters();

    /** The most bytes in a statement with its values. */
    public long maxStatementBytes() {
        return 256L << 20;
    }

    /**
     * Makes the statement, which has not run yet, deliver its rows a few at a time.
     *
     * @return what undoes any change to the connection
     */
    public AutoCloseable streamRows(Connection connection, Statement statement, int fetchSize) throws SQLException {
        statement.setFetchSize(fetchSize);
        return () -> {};
    }

    /** Whether another statement, while rows are streamed, fails or makes the driver fetch them all. */
    public boolean streamBlocksConnection() {
        return false;
    }

    /** Whether the driver ends a query at its timeout. */
    public boolean enforcesTimeouts() {
        return true;
    }

    /** What precedes {@code from} in a delete whose table has this alias. */
    public String deleteOf(String alias) {
        return "delete";
    }

    /** The finished statement, with any settings that it needs on this database. */
    public String toSend(String sql) {
        return sql;
    }
}
