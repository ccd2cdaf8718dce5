/** Turns intents into actions, by comparing the entities with the stored rows, and updates the entities afterwards. */
@NullMarked
package dev.rowgraph.internal.write.resolve;

import org.jspecify.annotations.NullMarked;
