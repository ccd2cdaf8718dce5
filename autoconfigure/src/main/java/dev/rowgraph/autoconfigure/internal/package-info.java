/** Not part of the API. The properties' names are, and the manual lists them. */
@NullMarked
package dev.rowgraph.autoconfigure.internal;

import org.jspecify.annotations.NullMarked;
