package dev.rowgraph.domain;

import dev.rowgraph.Attribute;

/**
 * What a definition can say about any relation.
 *
 * @since 1.0
 */
public interface RelationOptions extends AttributeOptions {
    @Override
    RelationOptions caption(String caption);

    /** How many levels a select loads unasked through this to-one: 1 is its row, and 2 that row's to-ones too. */
    RelationOptions referenceDepth(int levels);

    /** The target's attributes to load through it, besides the key, unless an include names its own. */
    RelationOptions attributes(Attribute<?>... targetAttributes);
}
