/** What a database's catalogue says, as plain values. Names are spelled as it spells them. */
@NullMarked
package dev.rowgraph.internal.schema;

import org.jspecify.annotations.NullMarked;
