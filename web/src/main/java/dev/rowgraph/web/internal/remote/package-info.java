/** The client of the HTTP API. Nothing here may need a servlet or Spring MVC class. */
@NullMarked
package dev.rowgraph.web.internal.remote;

import org.jspecify.annotations.NullMarked;
