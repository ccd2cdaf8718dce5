/** Records what a release does, through its public API alone, and holds every later build to that. */
@NullMarked
package dev.rowgraph.compatibility;

import org.jspecify.annotations.NullMarked;
