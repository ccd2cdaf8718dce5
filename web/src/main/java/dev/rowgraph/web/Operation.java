package dev.rowgraph.web;

/** What a caller can do with the rows of a type. */
public enum Operation {
    READ,
    INSERT,
    UPDATE,
    DELETE
}
