package dev.rowgraph.domain;

import dev.rowgraph.Beta;

/**
 * Reads the schema again while the application runs. Under Spring Boot it is a bean if {@code rowgraph.discovery.refresh} is set. Only
 * Rowgraph implements this interface.
 *
 * @since 1.1
 */
@Beta
public interface SchemaRefresher {
    /**
     * Swaps the domain if the schema has changed. Calls and requests that are under way end on the old one.
     *
     * @return whether it has changed
     * @throws RuntimeException if it cannot be read, or does not fit the definitions, the class mappings or the access
     *     properties. The old domain then stays.
     */
    boolean refresh();
}
