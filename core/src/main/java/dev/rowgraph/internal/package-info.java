/** The inside of core. Nothing here is API. */
@NullMarked
package dev.rowgraph.internal;

import org.jspecify.annotations.NullMarked;
