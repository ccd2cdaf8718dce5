/** The sample application. */
@NullMarked
package dev.rowgraph.sample;

import org.jspecify.annotations.NullMarked;
