/** The values behind the public query interfaces. They hold handles, and know no domain. */
@NullMarked
package dev.rowgraph.internal.query;

import org.jspecify.annotations.NullMarked;
