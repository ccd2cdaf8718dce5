/** The baseline: hand-written SQL, read by column index. */
@NullMarked
package dev.rowgraph.benchmarks.peers.jdbc;

import org.jspecify.annotations.NullMarked;
