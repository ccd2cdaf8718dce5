/** Rowgraph's HTTP API, a hand-written controller and Spring Data REST, in one application. */
@NullMarked
package dev.rowgraph.benchmarks.http;

import org.jspecify.annotations.NullMarked;
