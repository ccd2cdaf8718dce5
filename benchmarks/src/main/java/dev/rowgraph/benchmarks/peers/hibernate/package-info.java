/** Hibernate. Its keys come from a pooled sequence, since identity columns would stop its batching. */
@NullMarked
package dev.rowgraph.benchmarks.peers.hibernate;

import org.jspecify.annotations.NullMarked;
