/** Reads the rows of a JSON body, and writes rows and the description as JSON. */
@NullMarked
package dev.rowgraph.web.internal.json;

import org.jspecify.annotations.NullMarked;
