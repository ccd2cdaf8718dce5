/** The domain as the engine uses it: types, their fields, and the links between them. */
@NullMarked
package dev.rowgraph.internal.model;

import org.jspecify.annotations.NullMarked;
