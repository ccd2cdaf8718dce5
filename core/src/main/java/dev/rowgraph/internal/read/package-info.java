/** Runs prepared reads, and assembles their rows into graphs. */
@NullMarked
package dev.rowgraph.internal.read;

import org.jspecify.annotations.NullMarked;
