/** What every action goes through: access, defaults, presets, listeners and validation. */
@NullMarked
package dev.rowgraph.internal.write.pass;

import org.jspecify.annotations.NullMarked;
