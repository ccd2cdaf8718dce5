package dev.rowgraph;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Helpers for collections of entities. Every result keeps the order of its input.
 *
 * @since 1.0
 */
public final class Entities {
    private Entities() {}

    public static List<Key> keys(Collection<? extends Entity> entities) {
        return entities.stream().map(Entity::key).toList();
    }

    public static List<Key> originalKeys(Collection<? extends Entity> entities) {
        return entities.stream().map(Entity::originalKey).toList();
    }

    /** One value for each entity, nulls included. */
    public static <T> List<@Nullable T> values(Attribute<T> attribute, Collection<? extends Entity> entities) {
        List<@Nullable T> values = new ArrayList<>(entities.size());
        entities.forEach(entity -> values.add(entity.get(attribute)));
        return Collections.unmodifiableList(values);
    }

    /** The values that occur, without null. */
    public static <T> Set<T> distinct(Attribute<T> attribute, Collection<? extends Entity> entities) {
        Set<T> values = new LinkedHashSet<>();
        entities.forEach(entity -> entity.optional(attribute).ifPresent(values::add));
        return Collections.unmodifiableSet(values);
    }

    /** Of several entities with one key, the first is kept. */
    public static Map<Key, Entity> byKey(Collection<? extends Entity> entities) {
        Map<Key, Entity> byKey = new LinkedHashMap<>();
        entities.forEach(entity -> byKey.putIfAbsent(entity.key(), entity));
        return Collections.unmodifiableMap(byKey);
    }

    /** Entities whose value is null are grouped under null. */
    public static <T> Map<@Nullable T, List<Entity>> groupByValue(
            Attribute<T> attribute, Collection<? extends Entity> entities) {
        Map<@Nullable T, List<Entity>> groups = new LinkedHashMap<>();
        for (Entity entity : entities) {
            groups.computeIfAbsent(entity.get(attribute), value -> new ArrayList<>())
                    .add(entity);
        }
        return Collections.unmodifiableMap(groups);
    }

    public static Map<EntityType, List<Entity>> groupByType(Collection<? extends Entity> entities) {
        Map<EntityType, List<Entity>> groups = new LinkedHashMap<>();
        for (Entity entity : entities) {
            groups.computeIfAbsent(entity.type(), type -> new ArrayList<>()).add(entity);
        }
        return Collections.unmodifiableMap(groups);
    }
}
