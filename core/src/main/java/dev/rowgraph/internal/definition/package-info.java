/** Definitions: how they are built, laid over a discovered schema, and checked against it. */
@NullMarked
package dev.rowgraph.internal.definition;

import org.jspecify.annotations.NullMarked;
