/** The dialect of PostgreSQL. */
@NullMarked
package dev.rowgraph.internal.dialect.postgres;

import org.jspecify.annotations.NullMarked;
