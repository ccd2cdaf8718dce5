/** Observable values, and the editing logic of a client over any store, free of any UI toolkit. */
@NullMarked
package dev.rowgraph.model;

import org.jspecify.annotations.NullMarked;
