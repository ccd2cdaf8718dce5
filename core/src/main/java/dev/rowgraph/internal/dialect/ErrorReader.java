package dev.rowgraph.internal.dialect;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Tells what a driver's errors mean. */
public interface ErrorReader {
    SqlFailure explain(SQLException error);

    /** Whether an error tells which foreign key was broken. */
    default boolean namesForeignKeys() {
        return true;
    }

    /** What to set, for an error that comes of how the connection is configured; otherwise null. */
    default @Nullable String advice(SQLException error) {
        return null;
    }
}
