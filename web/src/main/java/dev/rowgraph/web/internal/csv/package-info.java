/** Rows as CSV: streamed out, and read in as people really save them. */
@NullMarked
package dev.rowgraph.web.internal.csv;

import org.jspecify.annotations.NullMarked;
