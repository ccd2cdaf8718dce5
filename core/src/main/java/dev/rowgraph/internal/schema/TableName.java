package dev.rowgraph.internal.schema;

/** A table or view, as the catalogue spells it. */
public record TableName(String schema, String name) {}
