/** A statement's text with its parameters. */
@NullMarked
package dev.rowgraph.internal.sql;

import org.jspecify.annotations.NullMarked;
