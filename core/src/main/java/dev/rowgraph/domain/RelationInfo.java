package dev.rowgraph.domain;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.Relation;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;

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

    /**
     * The junction's columns, each with the column of the target that it equals. Empty for a direct relation.
     *
     * @since 1.1
     */
    default Map<Column<?>, Column<?>> junctionColumns() {
        return Map.of();
    }

    /**
     * The {@linkplain RelationOptions#referenceDepth depth} that a definition has set.
     *
     * @since 1.1
     */
    default OptionalInt referenceDepth() {
        return OptionalInt.empty();
    }

    /**
     * The target's {@linkplain RelationOptions#attributes attributes to load}, if a definition names them.
     *
     * @since 1.1
     */
    default Optional<List<Attribute<?>>> attributes() {
        return Optional.empty();
    }

    /**
     * Whether a definition has declared its foreign key {@linkplain ForeignKeyOptions#soft() without a constraint}.
     *
     * @since 1.1
     */
    default boolean soft() {
        return false;
    }

    /**
     * The columns that setting this to-one {@linkplain ForeignKeyOptions#readOnly does not write}.
     *
     * @since 1.1
     */
    default List<Column<?>> readOnlyColumns() {
        return List.of();
    }
}
