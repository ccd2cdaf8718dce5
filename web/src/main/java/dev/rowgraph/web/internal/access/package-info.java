/** From the properties and the policies to one caller's view of the domain. */
@NullMarked
package dev.rowgraph.web.internal.access;

import org.jspecify.annotations.NullMarked;
