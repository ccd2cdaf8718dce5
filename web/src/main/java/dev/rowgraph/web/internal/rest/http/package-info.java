/** Requests, responses, problems and the list of routes, without the servlet API. */
@NullMarked
package dev.rowgraph.web.internal.rest.http;

import org.jspecify.annotations.NullMarked;
