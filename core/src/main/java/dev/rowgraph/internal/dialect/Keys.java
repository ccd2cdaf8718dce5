package dev.rowgraph.internal.dialect;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;

/**
 * Rows of stored values, without null.
 *
 * @param types those of the columns that the values came from, so that they compare as they would in a join
 */
@Spi
public record Keys(List<SqlType> types, List<Object[]> rows) {
    /** The same keys, at most this many at a time. */
    public List<Keys> split(int most) {
        List<Keys> parts = new ArrayList<>();
        for (int from = 0; from < rows.size(); from += most) {
            parts.add(new Keys(types, rows.subList(from, (int) Math.min(rows.size(), (long) from + most))));
        }
        return parts;
    }
}
