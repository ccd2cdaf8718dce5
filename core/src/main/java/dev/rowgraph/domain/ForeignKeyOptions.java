package dev.rowgraph.domain;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;

/**
 * What a definition can say about a foreign key.
 *
 * @since 1.0
 */
public interface ForeignKeyOptions extends RelationOptions {
    @Override
    ForeignKeyOptions caption(String caption);

    @Override
    ForeignKeyOptions referenceDepth(int levels);

    @Override
    ForeignKeyOptions attributes(Attribute<?>... targetAttributes);

    /** Its name on the target: a to-many, or a to-one if the columns are unique. */
    ForeignKeyOptions inverse(Relation<?> inverse);

    /** The type that it refers to; a soft one refers to that type's primary key. */
    ForeignKeyOptions references(EntityType target);

    /** The target's columns, paired with the foreign key's by position. */
    ForeignKeyOptions references(Column<?>... targetColumns);

    /** It needs no constraint in the database. It must say what it {@link #references(EntityType) references}. */
    ForeignKeyOptions soft();

    /** Columns that setting the to-one must not write, such as a tenant's that the row shares with its parent. */
    ForeignKeyOptions readOnly(Column<?>... columns);
}
