/** Spring Data JDBC, through its template, which spares it a repository's proxy and transaction. */
@NullMarked
package dev.rowgraph.benchmarks.peers.springdata;

import org.jspecify.annotations.NullMarked;
