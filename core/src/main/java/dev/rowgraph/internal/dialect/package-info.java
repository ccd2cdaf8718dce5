/** All that differs between databases. Nothing outside asks which database it is on. */
@NullMarked
package dev.rowgraph.internal.dialect;

import org.jspecify.annotations.NullMarked;
