package dev.rowgraph.domain;

/**
 * What a definition can say about an embedded record. A single part is declared as a column, by its path.
 *
 * @since 1.0
 */
public interface EmbeddedOptions extends AttributeOptions {
    @Override
    EmbeddedOptions caption(String caption);

    /** What the names of its columns start with, in place of the record's own name: {@code ship_}. */
    EmbeddedOptions prefix(String prefix);

    /** Loads its columns only when a select names the record. */
    EmbeddedOptions lazy();

    /** Makes its columns neither insertable nor updatable. */
    EmbeddedOptions readOnly();
}
