/** The store, its entities, and the typed handles that name types and attributes. */
@NullMarked
package dev.rowgraph;

import org.jspecify.annotations.NullMarked;
