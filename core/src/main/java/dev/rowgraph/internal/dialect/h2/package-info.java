/** The dialect of H2. */
@NullMarked
package dev.rowgraph.internal.dialect.h2;

import org.jspecify.annotations.NullMarked;
