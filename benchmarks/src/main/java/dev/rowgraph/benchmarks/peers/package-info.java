/** Eight workloads, run by Rowgraph, hand-written JDBC and four libraries. */
@NullMarked
package dev.rowgraph.benchmarks.peers;

import org.jspecify.annotations.NullMarked;
