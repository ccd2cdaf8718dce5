/** The workings of the test kit. */
@NullMarked
package dev.rowgraph.testkit.internal;

import org.jspecify.annotations.NullMarked;
