/** Generated databases, and the shapes in which their rows are read. */
@NullMarked
package dev.rowgraph.benchmarks.data;

import org.jspecify.annotations.NullMarked;
