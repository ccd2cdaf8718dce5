package dev.rowgraph.internal.dialect;

import java.sql.SQLException;

/** A read-only transaction in which every statement sees the same data. */
public interface Snapshot {
    /** SQL to send in front of the first statement, with its semicolon; usually empty. */
    String prefix();

    /** Ends the transaction, and leaves the connection as it was before. */
    void end() throws SQLException;
}
