/** The REST server: parses a request to an operation of the gateway, and writes its result. */
@NullMarked
package dev.rowgraph.web.internal.rest;

import org.jspecify.annotations.NullMarked;
