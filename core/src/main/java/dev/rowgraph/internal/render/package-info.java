/** Turns plans into SQL. Only this package and the dialects join SQL text. */
@NullMarked
package dev.rowgraph.internal.render;

import org.jspecify.annotations.NullMarked;
