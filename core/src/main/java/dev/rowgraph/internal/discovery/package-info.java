/** From a schema to a domain. */
@NullMarked
package dev.rowgraph.internal.discovery;

import org.jspecify.annotations.NullMarked;
