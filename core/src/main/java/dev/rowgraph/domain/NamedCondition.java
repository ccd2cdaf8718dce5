package dev.rowgraph.domain;

import dev.rowgraph.EntityType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A piece of SQL that is registered on a definition, and used through {@link EntityType#condition}.
 *
 * @since 1.0
 */
@FunctionalInterface
public interface NamedCondition {
    /**
     * The SQL, with one {@code ?} for each value. Never put a value into the text.
     *
     * @param columns the SQL of the columns that the condition was registered with
     */
    String sql(List<String> columns, List<@Nullable Object> values);
}
