/** The values that a write passes from stage to stage, and the walk that reads them from a graph of entities. */
@NullMarked
package dev.rowgraph.internal.write;

import org.jspecify.annotations.NullMarked;
