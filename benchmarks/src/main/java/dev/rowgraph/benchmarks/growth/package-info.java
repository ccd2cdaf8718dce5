/** How Rowgraph's costs grow with the data. */
@NullMarked
package dev.rowgraph.benchmarks.growth;

import org.jspecify.annotations.NullMarked;
