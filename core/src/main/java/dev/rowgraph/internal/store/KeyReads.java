package dev.rowgraph.internal.store;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.internal.dialect.Keys;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.mapping.ClassRead;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.plan.Filter;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.read.Read;
import dev.rowgraph.query.Select;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * An unrestricted store's reads by key, one for each type and result class. Binding a select and finding its shape would
 * take as long as running such a read.
 */
final class KeyReads {
    private record Target(EntityType type, @Nullable Class<?> resultClass) {}

    private record Prepared(Read read, @Nullable ClassRead<?> objects) {}

    private final EntityStore store;
    private final StoreReads reads;
    private final Map<Target, Prepared> prepared = new ConcurrentHashMap<>();

    KeyReads(EntityStore store, StoreReads reads) {
        this.store = store;
        this.reads = reads;
    }

    /**
     * The row, or none; null if the key holds null, which gives the read another shape, or if it needs other values.
     *
     * @param resultClass null for an entity
     */
    @Nullable
    List<?> find(Key key, @Nullable Class<?> resultClass) {
        @Nullable Object[] values = ((RowKey) key).tuple();
        for (Object value : values) {
            if (value == null) {
                return null;
            }
        }
        Target target = new Target(key.type(), resultClass);
        Prepared known = prepared.get(target);
        if (known == null) {
            known = prepare(key, resultClass);
            prepared.put(target, known);
        }
        if (!known.read().hasOnlyKey()) {
            return null;
        }
        List<Field> fields = known.read().type().key();
        Keys keys = Filter.keys(fields, Collections.singletonList(requireNonNull(Filter.stored(fields, values))));
        List<Entity> rows = reads.find(known.read(), keys);
        return known.objects() == null ? rows : known.objects().list(select -> rows);
    }

    private Prepared prepare(Key key, @Nullable Class<?> resultClass) {
        Select select = Select.byKey(key);
        ClassRead<?> objects = resultClass == null ? null : new ClassRead<>(store, select, resultClass);
        return new Prepared(reads.byKey((SelectSpec) (objects == null ? select : objects.select())), objects);
    }
}
