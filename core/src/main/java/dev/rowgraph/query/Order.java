package dev.rowgraph.query;

import dev.rowgraph.Column;
import dev.rowgraph.ToOne;

/**
 * One sort term, from {@link Column#ascending()}, {@link Column#descending()} or {@link ToOne#orderBy}. Only Rowgraph
 * implements this interface.
 *
 * @since 1.0
 */
public interface Order {
    /** The same term in the other direction. */
    Order reversed();
}
