package dev.rowgraph.internal.dialect;

import java.sql.SQLException;

/** Tells what a driver's errors mean. */
public interface ErrorReader {
    SqlFailure explain(SQLException error);

    /** Whether an error tells which foreign key was broken. */
    default boolean namesForeignKeys() {
        return true;
    }
}
