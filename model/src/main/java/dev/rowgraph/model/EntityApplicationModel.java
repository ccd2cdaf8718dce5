package dev.rowgraph.model;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.EntityType;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.RelationInfo;
import dev.rowgraph.domain.TypeInfo;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * The root models of an application, by type. It belongs to the {@linkplain ModelContext model thread}, and has no
 * callbacks.
 *
 * @since 1.0
 */
public final class EntityApplicationModel {
    private final Map<EntityType, TypeInfo> types = new LinkedHashMap<>();
    private final Map<EntityType, EntityModel> models = new HashMap<>();
    private final @Nullable Function<EntityType, EntityModel> factory;

    private EntityApplicationModel(List<TypeInfo> roots, @Nullable Function<EntityType, EntityModel> factory) {
        this.factory = factory;
        for (TypeInfo root : roots) {
            if (types.put(root.type(), root) != null) {
                throw new IllegalArgumentException("There are two root models of " + root.type());
            }
        }
    }

    public static EntityApplicationModel of(EntityModel... roots) {
        List<EntityModel> given = List.of(roots);
        EntityApplicationModel application =
                new EntityApplicationModel(given.stream().map(EntityModel::type).toList(), null);
        given.forEach(root -> application.models.put(root.type().type(), root));
        return application;
    }

    /**
     * A root for every type of the domain, with a detail for every foreign key that refers to it. A root is made when it
     * is first asked for. The links are not {@linkplain ModelLink#active() active}, so that only the details that
     * someone looks at are loaded.
     *
     * @param depth the levels of details below each root
     */
    public static EntityApplicationModel discover(ModelContext context, int depth) {
        if (depth < 0) {
            throw new IllegalArgumentException("The depth must be at least 0, not " + depth);
        }
        return new EntityApplicationModel(context.store().domain().types(), type -> withDetails(context, type, depth));
    }

    private static EntityModel withDetails(ModelContext context, EntityType type, int depth) {
        EntityModel model = EntityModel.of(context, type);
        for (RelationInfo relation : model.type().relations()) {
            if (depth > 0
                    && !relation.owning()
                    && relation.junction().isEmpty()
                    && relation.inverse().orElse(null) instanceof ToOne foreignKey) {
                model.addDetail(withDetails(context, relation.target(), depth - 1), foreignKey)
                        .active()
                        .set(false);
            }
        }
        return model;
    }

    /** The types of the roots, in order. */
    public List<TypeInfo> types() {
        return List.copyOf(types.values());
    }

    /** @throws IllegalArgumentException if no root has this type */
    public EntityModel model(EntityType type) {
        if (!types.containsKey(type)) {
            throw new IllegalArgumentException("There is no root model of " + type + ", only of " + types.keySet());
        }
        return models.computeIfAbsent(type, missing -> requireNonNull(factory).apply(missing));
    }

    /** Whether any editor has edits that are not stored. */
    public boolean hasEdits() {
        return models.values().stream().anyMatch(EntityModel::hasEdits);
    }
}
