package dev.rowgraph.internal.definition;

import dev.rowgraph.Attribute;
import dev.rowgraph.Relation;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.RelationOptions;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The options that every kind of declared relation has.
 *
 * @param <S> the options interface
 */
abstract class RelationSpec<S> extends Spec<S> {
    @Nullable
    Integer referenceDepth;

    @Nullable
    List<Attribute<?>> attributes;

    @Nullable
    Relation<?> inverse;

    /** Options for a relation that is named elsewhere. */
    static final class Existing extends RelationSpec<RelationOptions> implements RelationOptions {
        Existing(Relation<?> relation) {
            super(relation);
        }
    }

    RelationSpec(Relation<?> relation) {
        super(relation);
    }

    public S referenceDepth(int levels) {
        require(handle instanceof ToOne, "is a to-many, so it has no reference depth");
        require(levels >= 0, "cannot have a reference depth of " + levels);
        return set(() -> referenceDepth = levels);
    }

    public S attributes(Attribute<?>... targetAttributes) {
        return set(() -> attributes = List.of(targetAttributes));
    }

    public S inverse(Relation<?> relation) {
        DefinitionBuilder.requireName(relation.name(), false);
        return set(() -> inverse = relation);
    }
}
