package dev.rowgraph.model;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.ToOne;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What one model has stored or reread, for the others to follow. The rows are immutable.
 *
 * @param updated by the key that each row had before
 */
record Written(List<Entity> inserted, Map<Key, Entity> updated, Set<Key> deleted) {
    boolean concerns(EntityType type) {
        return Stream.of(Entities.keys(inserted), updated.keySet(), deleted)
                .flatMap(Collection::stream)
                .anyMatch(key -> key.type().equals(type));
    }

    /** The row as it now is; null if it was deleted. */
    @Nullable
    Entity latest(Entity row) {
        Key key = row.key();
        return deleted.contains(key) ? null : updated.getOrDefault(key, row);
    }

    List<Entity> latest(Collection<Entity> rows) {
        return rows.stream().map(this::latest).filter(Objects::nonNull).toList();
    }

    /** The row with the latest of the rows that it refers to, whose labels may have changed. */
    Entity withLatestReferences(Entity row, List<ToOne> references) {
        Entity result = row;
        for (ToOne reference : references) {
            Entity before = Rows.valueOf(row, reference);
            Entity after = before == null ? null : updated.get(before.key());
            if (before != null && after != null && after.key().equals(before.key())) {
                result = result.copy();
                result.set(reference, after);
                result.acceptChanges();
            }
        }
        return result.immutable();
    }
}
