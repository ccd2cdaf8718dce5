/** What each route does. No route checks access for itself: the caller's store does. */
@NullMarked
package dev.rowgraph.web.internal.route;

import org.jspecify.annotations.NullMarked;
