package dev.rowgraph.internal.schema;

import java.util.List;

/** @param name as the database names it in an error */
public record UniqueKey(String name, List<String> columns) {}
