/** The ready-made desktop client, which needs the module's optional dependencies. Not API. */
@NullMarked
package dev.rowgraph.swing.internal;

import org.jspecify.annotations.NullMarked;
