/** Values: their SQL types, equality, text form, conversions and limits. */
@NullMarked
package dev.rowgraph.internal.type;

import org.jspecify.annotations.NullMarked;
