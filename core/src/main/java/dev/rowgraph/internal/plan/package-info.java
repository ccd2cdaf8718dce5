/** What a statement is to do, as an immutable tree that is bound to the domain and knows no SQL. */
@NullMarked
package dev.rowgraph.internal.plan;

import org.jspecify.annotations.NullMarked;
