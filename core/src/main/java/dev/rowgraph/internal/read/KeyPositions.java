package dev.rowgraph.internal.read;

import dev.rowgraph.internal.dialect.Keys;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Finds a key's position by its value, so that a statement needs a list of keys and no join with a table of them. Only
 * whole numbers qualify, since Java and every database agree on their equality.
 */
final class KeyPositions {
    /** A database may search the list again for each row. */
    private static final int MOST_KEYS = 1000;

    private final Map<Long, Integer> positions;

    private KeyPositions(Map<Long, Integer> positions) {
        this.positions = positions;
    }

    /** Null where the join is needed or faster. */
    static @Nullable KeyPositions of(Keys keys) {
        if (keys.rows().isEmpty() || keys.rows().size() > MOST_KEYS) {
            return null;
        }
        Map<Long, Integer> positions = new HashMap<>(2 * keys.rows().size());
        for (Object[] key : keys.rows()) {
            boolean whole = key[0] instanceof Integer || key[0] instanceof Long;
            if (!whole || positions.put(((Number) key[0]).longValue(), positions.size()) != null) {
                return null;
            }
        }
        return new KeyPositions(positions);
    }

    int of(long key) {
        return Objects.requireNonNull(positions.get(key));
    }
}
