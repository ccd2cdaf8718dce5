package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.type.SqlType;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;

/** Carries values across JDBC, whatever the JVM's zone and locale. A type's name may be empty: see {@link SqlType#of}. */
public interface ValueMapping {
    /** The reader for a column of this type. Ask once for each statement, not for each row. */
    ValueReader reader(SqlType type);

    void bind(PreparedStatement statement, int index, SqlType type, @Nullable Object value) throws SQLException;

    /** The {@code ?} for a value of this type. */
    String placeholder(SqlType type);

    /** The expression for a select list, converted if the driver would otherwise round or change its value. */
    String selected(String expression, SqlType type);
}
