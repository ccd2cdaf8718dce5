package dev.rowgraph.internal.store;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.internal.entity.RowKey;
import dev.rowgraph.internal.jdbc.Connections;
import dev.rowgraph.internal.mapping.ClassRead;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.internal.read.GraphReader;
import dev.rowgraph.internal.read.KeyLookup;
import dev.rowgraph.internal.read.ReadPlanner;
import dev.rowgraph.query.Select;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An unrestricted store's prepared reads by key: one for each type and result class, whatever the requests. */
final class KeyReads {
    private record Target(EntityType type, @Nullable Class<?> resultClass) {}

    private record Prepared(
            @Nullable KeyLookup lookup, @Nullable ClassRead<?> objects) {}

    private final DefaultEntityStore store;
    private final ReadPlanner planner;
    private final GraphReader reader;
    private final Connections connections;
    private final Map<Target, Prepared> prepared = new ConcurrentHashMap<>();

    KeyReads(DefaultEntityStore store, ReadPlanner planner, GraphReader reader, Connections connections) {
        this.store = store;
        this.planner = planner;
        this.reader = reader;
        this.connections = connections;
    }

    /**
     * The row, or none; null if this read needs a plan of its own.
     *
     * @param resultClass null for an entity
     */
    @Nullable
    List<?> find(Key key, @Nullable Class<?> resultClass) {
        Target target = new Target(key.type(), resultClass);
        Prepared read = prepared.get(target);
        if (read == null) {
            read = prepare(target);
            prepared.put(target, read);
        }
        KeyLookup lookup = read.lookup();
        Object[] stored = lookup == null ? null : lookup.stored(((RowKey) key).tuple());
        if (lookup == null || stored == null) {
            return null;
        }
        List<Entity> rows = connections.monitor().observe("select", key.type(), () -> reader.find(lookup, stored));
        return read.objects() == null ? rows : read.objects().list(select -> rows);
    }

    private Prepared prepare(Target target) {
        Select select = Select.from(target.type());
        ClassRead<?> objects =
                target.resultClass() == null ? null : new ClassRead<>(store, select, target.resultClass());
        SelectSpec spec = (SelectSpec) (objects == null ? select : objects.select());
        return new Prepared(KeyLookup.of(planner.plan(spec), connections.dialect()), objects);
    }
}
