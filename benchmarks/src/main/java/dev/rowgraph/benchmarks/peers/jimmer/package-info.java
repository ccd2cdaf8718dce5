/** Jimmer. Its annotation processor makes the drafts, fetchers and tables from the entities here. */
@NullMarked
package dev.rowgraph.benchmarks.peers.jimmer;

import org.jspecify.annotations.NullMarked;
