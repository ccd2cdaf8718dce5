/** The dialect of MySQL and MariaDB. */
@NullMarked
package dev.rowgraph.internal.dialect.mysql;

import org.jspecify.annotations.NullMarked;
