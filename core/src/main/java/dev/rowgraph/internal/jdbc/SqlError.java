package dev.rowgraph.internal.jdbc;

import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Carries a driver's error up to the code that knows what the statement was for. */
public final class SqlError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final SQLException error;
    private final @Nullable String sql;

    public SqlError(SQLException error, @Nullable String sql) {
        super(error);
        this.error = error;
        this.sql = sql;
    }

    public SQLException error() {
        return error;
    }

    public @Nullable String sql() {
        return sql;
    }
}
