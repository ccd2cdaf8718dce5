package dev.rowgraph.internal.dialect.support;

import dev.rowgraph.internal.dialect.ValueReader;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** The readers of the commonest columns. They are one class, so that the JVM can inline them into the loop over a row. */
public enum PlainReader implements ValueReader {
    INTEGER,
    LONG,
    DECIMAL,
    TEXT;

    @Override
    public @Nullable Object read(ResultSet row, int column) throws SQLException {
        if (this == INTEGER) {
            int value = row.getInt(column);
            return value == 0 && row.wasNull() ? null : value;
        } else if (this == LONG) {
            long value = row.getLong(column);
            return value == 0 && row.wasNull() ? null : value;
        }
        return this == TEXT ? row.getString(column) : row.getBigDecimal(column);
    }
}
