package dev.rowgraph;

import java.util.List;

/**
 * The event that Spring Boot's store publishes after each transaction that has changed rows.
 *
 * @param changes in the order of the writes
 * @since 1.1
 */
@Beta
public record ChangesCommitted(List<RowChange> changes) {
    public ChangesCommitted {
        changes = List.copyOf(changes);
    }
}
