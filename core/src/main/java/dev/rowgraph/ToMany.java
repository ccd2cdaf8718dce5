package dev.rowgraph;

import java.util.List;

/**
 * A relation to any number of rows, through their foreign key or through a junction.
 *
 * @since 1.0
 */
public final class ToMany extends Relation<List<Entity>> {
    @SuppressWarnings("unchecked")
    ToMany(EntityType type, String name) {
        super(type, name, (Class<List<Entity>>) (Class<?>) List.class);
    }
}
