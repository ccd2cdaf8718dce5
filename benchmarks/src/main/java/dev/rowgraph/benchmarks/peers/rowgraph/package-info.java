/** Rowgraph, with entities and with records, on a discovered schema. */
@NullMarked
package dev.rowgraph.benchmarks.peers.rowgraph;

import org.jspecify.annotations.NullMarked;
