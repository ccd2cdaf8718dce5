/** Orders checked actions into batches and runs their statements. */
@NullMarked
package dev.rowgraph.internal.write.run;

import org.jspecify.annotations.NullMarked;
