package dev.rowgraph.internal.schema;

/** A right that the database grants. */
public enum Privilege {
    SELECT,
    INSERT,
    UPDATE,
    DELETE
}
