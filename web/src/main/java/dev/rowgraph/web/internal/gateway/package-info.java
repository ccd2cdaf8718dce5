/** Runs operations for a caller, under its rules and limits. Protocols sit on it, and it knows none of them. */
@NullMarked
package dev.rowgraph.web.internal.gateway;

import org.jspecify.annotations.NullMarked;
