/** jOOQ's open-source edition. */
@NullMarked
package dev.rowgraph.benchmarks.peers.jooq;

import org.jspecify.annotations.NullMarked;
