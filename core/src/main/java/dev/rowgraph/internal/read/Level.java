package dev.rowgraph.internal.read;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.type.Values;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The distinct rows that one path of a select has read, each with the number of places in which it stands. */
final class Level {
    private final Budget budget;
    private final @Nullable Map<Object, Row> known;
    private final List<Row> rows = new ArrayList<>();
    private final @Nullable IdentityHashMap<Row, Long> weights;

    /** @param known the rows by key, where one may be read more than once; otherwise null */
    Level(Budget budget, @Nullable Map<Object, Row> known) {
        this.budget = budget;
        this.known = known;
        weights = budget.limited() ? new IdentityHashMap<>(0) : null;
    }

    /** The current row, or the instance that is known for it; null if it is the missing row of an outer join. */
    @Nullable
    Row take(RowReader reader, ResultSet result, long weight) throws SQLException {
        Row row;
        if (known == null) {
            row = reader.keep(reader.read(result), budget.meter());
            rows.add(row);
        } else {
            Object[] key = reader.readKey(result);
            if (key == null) {
                return null;
            }
            Object identity = Values.keyOf(key);
            row = known.get(identity);
            if (row == null) {
                row = reader.keep(reader.read(result, key), budget.meter());
                known.put(identity, row);
                rows.add(row);
            }
        }
        if (weights != null) {
            budget.spend(weight);
            if (known != null || weight != 1) {
                // Otherwise the row stands in one place, as every row without a weight does.
                weights.merge(row, weight, Long::sum);
            }
        }
        return row;
    }

    void addAll(List<Row> more) {
        rows.addAll(more);
    }

    List<Row> rows() {
        return rows;
    }

    long weight(Row row) {
        return weights == null ? 1 : weights.getOrDefault(row, 1L);
    }
}
