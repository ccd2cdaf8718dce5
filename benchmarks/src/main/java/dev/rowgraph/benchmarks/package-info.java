/** Runs the benchmarks and reports their results. */
@NullMarked
package dev.rowgraph.benchmarks;

import org.jspecify.annotations.NullMarked;
