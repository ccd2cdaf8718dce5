/** Connections, transactions, running statements, and what their errors mean. */
@NullMarked
package dev.rowgraph.internal.jdbc;

import org.jspecify.annotations.NullMarked;
