/** Parses parameters, such as filters, sorts and includes, into selects and conditions. */
@NullMarked
package dev.rowgraph.web.internal.query;

import org.jspecify.annotations.NullMarked;
