/** The OpenAPI document, made from the routes and the caller's schema. */
@NullMarked
package dev.rowgraph.web.internal.rest.openapi;

import org.jspecify.annotations.NullMarked;
