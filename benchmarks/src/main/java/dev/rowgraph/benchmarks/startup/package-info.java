/** What Rowgraph adds to the start of an application. */
@NullMarked
package dev.rowgraph.benchmarks.startup;

import org.jspecify.annotations.NullMarked;
