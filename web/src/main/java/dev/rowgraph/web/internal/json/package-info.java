/** Rows from JSON and to JSON, streamed. */
@NullMarked
package dev.rowgraph.web.internal.json;

import org.jspecify.annotations.NullMarked;
