/** The store, which joins the steps of reading and writing. */
@NullMarked
package dev.rowgraph.internal.store;

import org.jspecify.annotations.NullMarked;
