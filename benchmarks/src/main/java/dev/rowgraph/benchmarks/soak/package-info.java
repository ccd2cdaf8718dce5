/** Mixes the costliest requests with ordinary ones, in a small heap. */
@NullMarked
package dev.rowgraph.benchmarks.soak;

import org.jspecify.annotations.NullMarked;
