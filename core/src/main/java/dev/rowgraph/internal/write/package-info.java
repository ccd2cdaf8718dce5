/** Every write is collected, resolved against the database, checked, ordered and run, by the same steps. */
@NullMarked
package dev.rowgraph.internal.write;

import org.jspecify.annotations.NullMarked;
