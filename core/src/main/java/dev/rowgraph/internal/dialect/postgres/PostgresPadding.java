package dev.rowgraph.internal.dialect.postgres;

import dev.rowgraph.internal.dialect.Padding;
import java.sql.SQLException;
import java.sql.Types;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** Makes and keeps the padding of queries whose rows can be wide. */
final class PostgresPadding {
    /** A row whose columns are declared no wider than this in all needs no padding. */
    private static final int NARROW_ROW = 4096;

    /** The driver makes a row of its own for each element of an array. */
    private static final int BYTES_OF_AN_ELEMENT = 32;

    private static final int MOST_QUERIES = 512;
    private static final int LONGEST_KEPT_QUERY = 8192;
    private static final Padding NOT_NEEDED = new Padding("", "", 0);

    private final Map<String, Padding> known = new ConcurrentHashMap<>();

    @Nullable
    Padding of(String query, Padding.Describer describer) throws SQLException {
        Padding padding = known.get(query);
        if (padding == null) {
            padding = make(describer.describe());
            if (known.size() >= MOST_QUERIES) {
                known.clear();
            }
            if (query.length() <= LONGEST_KEPT_QUERY) {
                known.put(query, padding);
            }
        }
        return padding.equals(NOT_NEEDED) ? null : padding;
    }

    private static Padding make(List<Padding.Column> columns) {
        List<String> names = new ArrayList<>();
        List<String> shown = new ArrayList<>();
        List<String> sizes = new ArrayList<>();
        long declared = 0;
        for (Padding.Column column : columns) {
            String name = "c" + (names.size() + 1);
            names.add(name);
            shown.add("case when coming = 0 then " + name + " end");
            long width = width(column);
            declared += width;
            if (width > 0) {
                // The length of a stored text or bytea is known without reading it.
                sizes.add("coalesce(octet_length(" + name + (column.jdbcType() == Types.BINARY ? "" : "::text")
                        + "), 0)::int8");
            }
            if (column.jdbcType() == Types.ARRAY) {
                sizes.add("coalesce(cardinality(" + name + "), 0)::int8 * " + BYTES_OF_AN_ELEMENT);
            }
        }
        if (declared <= NARROW_ROW) {
            return NOT_NEEDED;
        }
        // The planner expects 1,000 rows of generate_series and 10 of unnest, and compiles what looks costly.
        // "offset 0" keeps it from working out a column once for its size and again for its value.
        return new Padding(
                "select " + String.join(", ", shown)
                        + ", coming from (select *, unnest(array_fill(bytes, array[least(bytes / "
                        + Padding.BYTES_PER_ROW + ", " + Padding.FETCH_SIZE
                        + ")::int]) || 0::int8) coming from (select *, "
                        + String.join(" + ", sizes) + " bytes from (select * from (",
                "\n) given (" + String.join(", ", names) + ") offset 0) computed offset 0) sized) padded",
                columns.size() + 1);
    }

    /** 0 for a type of a small, fixed size. */
    private static long width(Padding.Column column) {
        return switch (column.jdbcType()) {
            case Types.BIT, Types.BOOLEAN -> column.precision() == 1 ? 0 : Integer.MAX_VALUE;
            case Types.SMALLINT, Types.INTEGER, Types.BIGINT, Types.REAL, Types.DOUBLE -> 0;
            case Types.DATE, Types.TIME, Types.TIMESTAMP, Types.TIME_WITH_TIMEZONE, Types.TIMESTAMP_WITH_TIMEZONE -> 0;
            case Types.CHAR, Types.VARCHAR, Types.NUMERIC ->
                column.precision() > 0 ? column.precision() : Integer.MAX_VALUE;
            default -> column.className().equals("java.util.UUID") ? 0 : Integer.MAX_VALUE;
        };
    }
}
