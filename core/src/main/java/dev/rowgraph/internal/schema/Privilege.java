package dev.rowgraph.internal.schema;

import dev.rowgraph.internal.Spi;

/** A right that the database grants. */
@Spi
public enum Privilege {
    SELECT,
    INSERT,
    UPDATE,
    DELETE
}
