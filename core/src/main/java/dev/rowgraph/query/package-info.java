/** What to read or change: selects, conditions, orders and updates. */
@NullMarked
package dev.rowgraph.query;

import org.jspecify.annotations.NullMarked;
