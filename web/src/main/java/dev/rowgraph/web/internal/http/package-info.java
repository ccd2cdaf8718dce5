/** Requests, responses and problems as plain values, with no servlet in them. */
@NullMarked
package dev.rowgraph.web.internal.http;

import org.jspecify.annotations.NullMarked;
