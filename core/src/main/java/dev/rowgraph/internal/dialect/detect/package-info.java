/** Chooses the dialect for a connection. */
@NullMarked
package dev.rowgraph.internal.dialect.detect;

import org.jspecify.annotations.NullMarked;
