/** The only part of the API that knows servlets and Spring MVC. */
@NullMarked
package dev.rowgraph.web.internal.servlet;

import org.jspecify.annotations.NullMarked;
