/** Records changes in Rowgraph's own tables, and reads them back in the order of their commits. */
@NullMarked
package dev.rowgraph.internal.history;

import org.jspecify.annotations.NullMarked;
