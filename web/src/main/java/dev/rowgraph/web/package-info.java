/** What an application adds to the HTTP API, and what its Java clients use. */
@NullMarked
package dev.rowgraph.web;

import org.jspecify.annotations.NullMarked;
