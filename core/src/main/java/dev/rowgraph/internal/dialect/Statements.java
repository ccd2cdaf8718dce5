package dev.rowgraph.internal.dialect;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import org.jspecify.annotations.Nullable;

/** How large a statement may be, and how the driver runs it. */
public abstract class Statements {

    /** A select of no rows, which any database refuses if the table is missing. */
    public static String emptySelect(String table) {
        return "select * from " + table + " where 1 = 0";
    }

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

    /** Whether the driver fetches a whole result at once unless a transaction is open. */
    public boolean streamsOnlyInTransaction() {
        return false;
    }

    /** Has the driver hold only a few rows of a short read at a time, where that needs no further statement. */
    public void fetchInParts(Statement statement) throws SQLException {}

    /** Null if the query's rows are narrow, or if the driver can read them one by one at no cost. */
    public @Nullable Padding padding(String query, Padding.Describer describer) throws SQLException {
        return null;
    }

    /** Ends, from another thread, the describing of a query for its {@link #padding}. */
    public void cancelDescribing(Connection connection) throws SQLException {}

    /** The query with the settings that it turned out to need; null if the error is not of that kind. */
    public @Nullable String toRetry(String query, SQLException error) {
        return null;
    }

    /** Whether an update that counts no row was skipped by a trigger or rule, and did not merely change nothing. */
    public boolean triggersSkipRows() {
        return true;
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
