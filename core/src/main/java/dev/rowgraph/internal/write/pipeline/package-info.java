/** Joins the stages of a write, for a graph or a condition, in one transaction. */
@NullMarked
package dev.rowgraph.internal.write.pipeline;

import org.jspecify.annotations.NullMarked;
