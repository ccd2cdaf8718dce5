/** The demo, a project planner. */
@NullMarked
package dev.rowgraph.sample.planner;

import org.jspecify.annotations.NullMarked;
