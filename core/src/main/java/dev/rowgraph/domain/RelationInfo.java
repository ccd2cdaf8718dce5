package dev.rowgraph.domain;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import java.util.Map;
import java.util.Optional;

/**
 * Describes a relation. Only Rowgraph implements this interface.
 *
 * @since 1.0
 */
public interface RelationInfo {
    /** The handle: a {@link ToOne} or a {@link ToMany}. */
    Relation<?> relation();

    String caption();

    EntityType target();

    /** Whether this type holds the foreign key. */
    boolean owning();

    /** The same relation seen from the target. */
    Optional<Relation<?>> inverse();

    /** The type in between, for a relation through a junction. */
    Optional<EntityType> junction();

    /** This type's columns, each with the column of the target, or of the junction, that it equals. */
    Map<Column<?>, Column<?>> columns();
}
