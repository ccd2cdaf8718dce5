/** The planner's handles, generated from its migrations. */
@NullMarked
package dev.rowgraph.sample.planner.db;

import org.jspecify.annotations.NullMarked;
