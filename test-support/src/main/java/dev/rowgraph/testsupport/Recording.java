package dev.rowgraph.testsupport;

import java.util.List;

/**
 * What reached the database.
 *
 * @param statements the SQL of each execution, in order; a batch is one
 * @param rows how many rows were fetched
 */
public record Recording(List<String> statements, long rows) {}
