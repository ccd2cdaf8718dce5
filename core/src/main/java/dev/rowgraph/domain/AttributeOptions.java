package dev.rowgraph.domain;

/**
 * What a definition can say about any attribute or relation.
 *
 * @since 1.0
 */
public interface AttributeOptions {
    /** What people see in place of the name; by default the name in words. */
    AttributeOptions caption(String caption);
}
