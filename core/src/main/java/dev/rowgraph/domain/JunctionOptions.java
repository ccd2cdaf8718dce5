package dev.rowgraph.domain;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Relation;

/**
 * What a definition can say about a relation through a junction. Columns that are no foreign key are paired by position
 * with the primary key of their side.
 *
 * @since 1.0
 */
public interface JunctionOptions extends RelationOptions {
    @Override
    JunctionOptions caption(String caption);

    @Override
    JunctionOptions referenceDepth(int levels);

    @Override
    JunctionOptions attributes(Attribute<?>... targetAttributes);

    /** Its name on the target. Without one the target gains no relation, and keeps a discovered one. */
    JunctionOptions inverse(Relation<?> inverse);

    /** The junction's columns that refer to this type. */
    JunctionOptions from(Column<?>... junctionColumns);

    /** The junction's columns that refer to the target. */
    JunctionOptions to(Column<?>... junctionColumns);
}
