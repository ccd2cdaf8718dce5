/** Tests for an application's own domain: random rows, a test slice, statement counts and load. */
@NullMarked
package dev.rowgraph.testkit;

import org.jspecify.annotations.NullMarked;
