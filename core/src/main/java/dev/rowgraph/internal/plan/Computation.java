package dev.rowgraph.internal.plan;

import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.Field;

/** An expression, and the field under which its values are known. */
@Spi
public record Computation(Field field, Expression value) {}
