/** What a store tells about its work: logs, and observations. */
@NullMarked
package dev.rowgraph.internal.monitor;

import org.jspecify.annotations.NullMarked;
