/** A select is planned, rendered, run and assembled, in that order. */
@NullMarked
package dev.rowgraph.internal.read;

import org.jspecify.annotations.NullMarked;
