/** From a request's parameters to a select, and to the shape of its answer. */
@NullMarked
package dev.rowgraph.web.internal.query;

import org.jspecify.annotations.NullMarked;
