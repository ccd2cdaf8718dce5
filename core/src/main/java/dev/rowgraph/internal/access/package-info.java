/** A caller's narrowed view of the domain, which the planners apply wherever they touch a type. */
@NullMarked
package dev.rowgraph.internal.access;

import org.jspecify.annotations.NullMarked;
