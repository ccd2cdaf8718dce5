/** The API as OpenAPI 3.1, for what one caller may see and do. */
@NullMarked
package dev.rowgraph.web.internal.openapi;

import org.jspecify.annotations.NullMarked;
