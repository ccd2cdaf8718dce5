package dev.rowgraph.internal.entity;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Key;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.internal.Spi;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.internal.model.TypeModel;
import java.time.ZoneId;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.InvalidDataAccessApiUsageException;

/** The domain: its types, and the factories of entities and keys. */
@Spi
public final class DomainModel implements Domain {
    private final Map<String, TypeModel> types = new LinkedHashMap<>();
    private final ZoneId timeZone;
    private final int referenceDepth;

    public DomainModel(DomainDraft draft) {
        draft.assemble().forEach(type -> types.put(type.name(), type));
        timeZone = draft.timeZone;
        referenceDepth = draft.referenceDepth;
    }

    public Collection<TypeModel> models() {
        return Collections.unmodifiableCollection(types.values());
    }

    public @Nullable TypeModel findModel(String name) {
        return types.get(name);
    }

    /** False for a type of another domain, even one with the same name. */
    public boolean has(TypeModel type) {
        return types.get(type.name()) == type;
    }

    public int referenceDepth() {
        return referenceDepth;
    }

    @Override
    public List<TypeInfo> types() {
        return List.copyOf(types.values());
    }

    @Override
    public TypeModel type(EntityType type) {
        TypeModel model = types.get(type.name());
        if (model == null) {
            throw new InvalidDataAccessApiUsageException(
                    "There is no type '" + type + "'." + Suggestions.hint(type.name(), types.keySet()));
        }
        return model;
    }

    @Override
    public Optional<TypeInfo> findType(String name) {
        return Optional.ofNullable(types.get(name));
    }

    @Override
    public Entity.Builder entity(EntityType type) {
        return new RowBuilder(new Row(type(type)));
    }

    @Override
    public Key key(EntityType type, @Nullable Object... values) {
        return RowKey.of(type(type), values);
    }

    @Override
    public ZoneId timeZone() {
        return timeZone;
    }
}
