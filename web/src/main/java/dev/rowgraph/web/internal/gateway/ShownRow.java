package dev.rowgraph.web.internal.gateway;

import dev.rowgraph.internal.entity.Row;

/** A row in a failure's members, with what the caller may see of it. */
public record ShownRow(Row row, Shape shape) {}
