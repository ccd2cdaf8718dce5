/** A real server around the API, and a terse client for it. */
@NullMarked
package dev.rowgraph.web.testing;

import org.jspecify.annotations.NullMarked;
