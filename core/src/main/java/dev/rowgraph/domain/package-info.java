/** What Rowgraph knows about a schema, and the definitions that add to it. */
@NullMarked
package dev.rowgraph.domain;

import org.jspecify.annotations.NullMarked;
