/** The dialect of any other database: standard SQL and JDBC metadata. */
@NullMarked
package dev.rowgraph.internal.dialect.generic;

import org.jspecify.annotations.NullMarked;
