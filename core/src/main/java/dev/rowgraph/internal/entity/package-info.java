/** Entities and keys. */
@NullMarked
package dev.rowgraph.internal.entity;

import org.jspecify.annotations.NullMarked;
