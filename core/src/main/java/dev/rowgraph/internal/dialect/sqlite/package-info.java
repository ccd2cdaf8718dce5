/** The dialect of SQLite. */
@NullMarked
package dev.rowgraph.internal.dialect.sqlite;

import org.jspecify.annotations.NullMarked;
