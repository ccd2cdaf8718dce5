/** The memory, disk and connections that all requests share, and each request's part of them. */
@NullMarked
package dev.rowgraph.web.internal.capacity;

import org.jspecify.annotations.NullMarked;
