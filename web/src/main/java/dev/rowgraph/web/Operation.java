package dev.rowgraph.web;

/**
 * What a caller can do with the rows of a type.
 *
 * @since 1.0
 */
public enum Operation {
    READ,
    INSERT,
    UPDATE,
    DELETE
}
