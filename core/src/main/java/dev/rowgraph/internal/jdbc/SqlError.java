package dev.rowgraph.internal.jdbc;

import dev.rowgraph.internal.sql.Parameter;
import dev.rowgraph.internal.sql.Sql;
import java.sql.SQLException;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Carries a driver's error up to the code that knows what the statement was for. */
public final class SqlError extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final SQLException error;
    private final @Nullable String sql;
    private transient List<Parameter> parameters = List.of();

    public SqlError(SQLException error, @Nullable String sql) {
        super(error);
        this.error = error;
        this.sql = sql;
    }

    /** The error of a statement that was sent with these values. */
    public static SqlError of(SQLException error, Sql statement) {
        SqlError failed = new SqlError(error, statement.text());
        failed.parameters = statement.parameters();
        return failed;
    }

    List<Parameter> parameters() {
        return parameters;
    }

    public SQLException error() {
        return error;
    }

    public @Nullable String sql() {
        return sql;
    }
}
