/** Sends the change feed as server-sent events. */
@NullMarked
package dev.rowgraph.web.internal.rest.events;

import org.jspecify.annotations.NullMarked;
