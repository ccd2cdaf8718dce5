package dev.rowgraph.internal.dialect;

import java.sql.SQLException;
import java.util.List;

/**
 * Rewrites a query for a driver that fetches a fixed number of whole rows at a time. Each wide row is preceded by empty
 * rows in proportion to its size, so that one fetch holds a bounded number of bytes. An added last column is 0 in a real
 * row, and in an empty one has the size of the row that is coming.
 *
 * @param sizeColumn the index of that column
 */
public record Padding(String before, String after, int sizeColumn) {
    /** The rows in one fetch. A row has at most this many empty ones, so its size is known before it is fetched. */
    public static final int FETCH_SIZE = 2500;

    public static final int BYTES_PER_ROW = 1024;

    /** Asks the database for the columns of a query, without running it. */
    @FunctionalInterface
    public interface Describer {
        List<Column> describe() throws SQLException;
    }

    /**
     * @param jdbcType a constant of {@link Types}
     * @param precision the most characters, bytes or digits, as the driver reports them
     */
    public record Column(int jdbcType, String className, int precision) {}

    public String apply(String query) {
        return before + query + after;
    }
}
