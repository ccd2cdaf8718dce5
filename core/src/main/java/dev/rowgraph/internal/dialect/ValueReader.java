package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.type.BadValue;
import java.sql.ResultSet;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Reads one column of the current row, as its value type's class or as a {@link BadValue}. */
@FunctionalInterface
public interface ValueReader {
    @Nullable
    Object read(ResultSet row, int column) throws SQLException;
}
