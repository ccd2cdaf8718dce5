/** The Maven plugin that writes typed handles and records. Its interface is its goal and that goal's parameters. */
@NullMarked
package dev.rowgraph.codegen.internal;

import org.jspecify.annotations.NullMarked;
