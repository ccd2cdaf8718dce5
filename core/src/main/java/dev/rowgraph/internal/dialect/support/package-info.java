/** Code that several dialects share. Nothing else uses it. */
@NullMarked
package dev.rowgraph.internal.dialect.support;

import org.jspecify.annotations.NullMarked;
