/** Turns entities into records and mapped classes, and back. It works on any store, through its entity operations. */
@NullMarked
package dev.rowgraph.internal.mapping;

import org.jspecify.annotations.NullMarked;
