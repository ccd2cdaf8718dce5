package dev.rowgraph.web.internal.json;

import dev.rowgraph.Column;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.OperationKind;
import dev.rowgraph.web.internal.wire.Limit;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Describes the types that a caller may see. It is all that the admin page and a remote client know. */
public final class Description {
    private final Caller caller;
    private final CallerSchema schema;

    public Description(Caller caller) {
        this.caller = caller;
        schema = caller.schema();
    }

    public Map<String, Object> build() {
        Map<String, Object> limits = new LinkedHashMap<>();
        Stream.of(Limit.values())
                .forEach(limit -> limits.put(
                        Names.attribute(limit.name()), caller.limits().get(limit)));
        Map<String, Object> description = new LinkedHashMap<>();
        description.put("types", schema.types().stream().map(this::type).toList());
        description.put("timeZone", caller.timeZone().getId());
        description.put("limits", limits);
        return description;
    }

    private Map<String, Object> type(TypeModel type) {
        Map<String, Object> json = named(type.name(), type.caption());
        type.comment().ifPresent(comment -> json.put("comment", comment));
        json.put("key", type.primaryKey().stream().map(Column::name).toList());
        json.put(
                "operations",
                Stream.of(OperationKind.values())
                        .filter(kind -> kind.scope() == OperationKind.Scope.TYPE && kind.isAllowed(caller, type))
                        .map(OperationKind::verb)
                        .toList());
        json.put(
                "attributes",
                schema.attributes(type).stream().map(this::attribute).toList());
        json.put("relations", schema.links(type).stream().map(this::relation).toList());
        flag(json, "ordered", !type.defaultOrder().isEmpty());
        if (!type.optimisticLocking()) {
            json.put("optimisticLocking", false);
        }
        putUnlessEmpty(
                json,
                "uniqueKeys",
                schema.uniqueKeys(type).stream()
                        .map(key -> key.stream().map(Field::name).toList())
                        .toList());
        putUnlessEmpty(
                json,
                "conditions",
                schema.conditions(type).entrySet().stream()
                        .map(condition -> Map.of(
                                "name",
                                condition.getKey(),
                                "values",
                                condition.getValue().stream()
                                        .map(value -> name(value.valueType()))
                                        .toList()))
                        .toList());
        return json;
    }

    private Map<String, Object> attribute(Field field) {
        Map<String, Object> json = named(field.localName(), field.caption());
        field.comment().ifPresent(comment -> json.put("comment", comment));
        json.put("type", name(field.valueType()));
        field.elementType().ifPresent(element -> json.put("elementType", name(element)));
        boolean fixed = schema.isFixed(field);
        json.put("required", field.required() && !fixed);
        json.put("nullable", field.nullable());
        addLimits(json, field);
        putUnlessEmpty(
                json, "parts", schema.parts(field).stream().map(this::attribute).toList());
        boolean isTransient = field.origin() instanceof Origin.Transient;
        json.put("insertable", (field.insertable() || isTransient) && !fixed);
        json.put("updatable", (field.updatable() || isTransient) && !fixed);
        flag(json, "hasDefault", field.hasDefault());
        flag(json, "generated", field.isGenerated());
        flag(json, "computed", field.isSelectable() && field.isComputed());
        flag(json, "version", field.isVersion());
        flag(json, "lazy", field.lazy());
        flag(json, "searchable", field.searchable());
        flag(json, "transient", isTransient);
        flag(json, "derived", field.origin() instanceof Origin.Derived);
        return json;
    }

    private static void addLimits(Map<String, Object> json, Field field) {
        SqlType type = field.wireType();
        Constraints constraints = field.constraints();
        field.maxLength().ifPresent(most -> json.put("maxLength", most));
        if (constraints.minLength() > 0) {
            json.put("minLength", constraints.minLength());
        }
        if (type.valueType() == ValueType.DECIMAL && type.size() > 0) {
            json.put("precision", type.size());
        }
        field.scale().ifPresent(scale -> json.put("scale", scale));
        Optional.ofNullable(constraints.min())
                .map(field::toWire)
                .or(() -> Optional.ofNullable(type.min()))
                .ifPresent(min -> json.put("min", min));
        Optional.ofNullable(constraints.max())
                .map(field::toWire)
                .or(() -> Optional.ofNullable(type.max()))
                .ifPresent(max -> json.put("max", max));
        putUnlessEmpty(
                json,
                "values",
                type.element() != null
                        ? type.element().labels()
                        : field.allowedValues().stream().map(field::toWire).toList());
    }

    private Map<String, Object> relation(Link link) {
        Map<String, Object> json = named(link.name(), link.caption());
        json.put("kind", link.toMany() ? "to-many" : "to-one");
        json.put("target", link.target().name());
        Optional.ofNullable(schema.inverse(link)).ifPresent(inverse -> json.put("inverse", inverse.name()));
        flag(json, "owning", link.owning());
        flag(json, "soft", !link.viaJunction() && link.constraint() == null);
        if (!link.viaJunction()) {
            json.put("columns", columns(link));
            Optional.ofNullable(link.constraint()).ifPresent(key -> json.put("onDelete", key.deleteRule()));
            return json;
        }
        TypeModel junction = link.entry().targetModel();
        Map<String, Object> through = new LinkedHashMap<>();
        if (schema.junction(link) != null) {
            through.put("type", junction.name());
            through.put("sourceColumns", columns(link.entry()));
            through.put("targetColumns", columns(link.exit()));
        }
        through.put("link", schema.allows(junction, Action.INSERT));
        through.put("unlink", schema.allows(junction, Action.DELETE));
        json.put("junction", through);
        return json;
    }

    private Map<String, String> columns(Link link) {
        Map<String, String> pairs = new LinkedHashMap<>();
        schema.columns(link).forEach((source, target) -> pairs.put(source.name(), target.name()));
        return pairs;
    }

    private static String name(ValueType type) {
        return type.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static Map<String, Object> named(String name, String caption) {
        Map<String, Object> json = new LinkedHashMap<>();
        json.put("name", name);
        json.put("caption", caption);
        return json;
    }

    private static void flag(Map<String, Object> json, String name, boolean set) {
        if (set) {
            json.put(name, true);
        }
    }

    private static void putUnlessEmpty(Map<String, Object> json, String name, List<?> items) {
        if (!items.isEmpty()) {
            json.put(name, items);
        }
    }
}
