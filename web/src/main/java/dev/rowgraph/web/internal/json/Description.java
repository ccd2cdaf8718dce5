package dev.rowgraph.web.internal.json;

import dev.rowgraph.Column;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.model.CandidateKey;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.LabelPattern;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Names;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.schema.Privilege;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.OperationKind;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Describes the types that a caller may see. It is all that the admin page and a remote client know. */
public record Description(Caller caller, CallerSchema schema) {
    public static JsonBody of(Caller caller, List<TypeModel> types) {
        Description description = new Description(caller, caller.schema());
        JsonObject limits = new JsonObject();
        for (Limit limit : Limit.values()) {
            limits.put(Names.attribute(limit.name()), caller.limits().get(limit));
        }
        // Each type is described only as it is written, so that one is in memory at a time.
        return JsonObject.of("types", each(types, type ->
                        (JsonBody) json -> description.type(type).write(json)))
                .put("timeZone", caller.timeZone().getId())
                .put("limits", limits);
    }

    private JsonObject type(TypeModel type) {
        List<OperationKind> allowed = Stream.of(OperationKind.values())
                .filter(kind -> kind.scope() == OperationKind.Scope.TYPE && kind.isAllowed(caller, type))
                .toList();
        return JsonObject.of("name", type.name())
                .put("caption", type.caption())
                .put("comment", type.comment().orElse(null))
                .put("label", label(type))
                .put("key", each(type.primaryKey(), Column::name))
                .put("operations", each(allowed, OperationKind::verb))
                .put("attributes", each(schema.attributes(type), this::attribute))
                .put("relations", each(schema.links(type), this::relation))
                .flag("ordered", !type.defaultOrder().isEmpty())
                .put("optimisticLocking", type.optimisticLocking() ? null : false)
                .putUnlessEmpty("uniqueKeys", each(schema.uniqueKeys(type), key -> each(key, Field::name)))
                .putUnlessEmpty("partialKeys", keys(type, CandidateKey::isPartial))
                .putUnlessEmpty(
                        "nullsNotDistinct", keys(type, key -> key.index().nullsEqual()))
                .putUnlessEmpty("conditions", each(schema.conditions(type).entrySet(), Description::condition));
    }

    /** Null unless the caller sees all that it is made of. */
    private @Nullable String label(TypeModel type) {
        LabelPattern label = type.labelPattern();
        return label != null && label.attributes().stream().allMatch(name -> schema.find(type, name) != null)
                ? label.text()
                : null;
    }

    private List<?> keys(TypeModel type, Predicate<CandidateKey> wanted) {
        return schema.candidateKeys(type).stream()
                .filter(key -> wanted.test(key) && schema.fields(type).containsAll(key.fields()))
                .map(key -> each(key.fields(), Field::name))
                .toList();
    }

    private static JsonObject condition(Map.Entry<String, List<SqlType>> condition) {
        return JsonObject.of("name", condition.getKey())
                .put("values", each(condition.getValue(), value -> name(value.valueType())));
    }

    private JsonObject attribute(Field field) {
        SqlType type = field.wireType();
        Constraints constraints = field.constraints();
        boolean fixed = schema.isFixed(field);
        boolean isTransient = field.origin() instanceof Origin.Transient;
        JsonObject json = JsonObject.of("name", field.localName())
                .put("caption", field.caption())
                .put("comment", field.comment().orElse(null))
                .put("type", name(field.valueType()))
                .put(
                        "databaseType",
                        field.isStored() && !field.sqlType().name().isEmpty()
                                ? field.sqlType().name()
                                : null)
                .put("elementType", field.elementType().map(Description::name).orElse(null))
                .put("required", field.required() && !fixed)
                .put("nullable", field.nullable());
        field.maxLength().ifPresent(most -> json.put("maxLength", most));
        json.put("minLength", constraints.minLength() > 0 ? constraints.minLength() : null)
                .put("precision", type.valueType() == ValueType.DECIMAL && type.size() > 0 ? type.size() : null);
        field.scale().ifPresent(scale -> json.put("scale", scale));
        List<?> values = type.element() != null ? type.element().labels() : each(field.allowedValues(), field::toWire);
        return json.put("min", constraints.min() == null ? type.min() : field.toWire(constraints.min()))
                .put("max", constraints.max() == null ? type.max() : field.toWire(constraints.max()))
                .putUnlessEmpty("values", values)
                .putUnlessEmpty("parts", each(schema.parts(field), this::attribute))
                .put("insertable", (field.insertable() || isTransient) && !fixed && isGranted(field, Privilege.INSERT))
                .put("updatable", (field.updatable() || isTransient) && !fixed && isGranted(field, Privilege.UPDATE))
                .flag("hasDefault", field.hasDefault())
                .flag("generated", field.isGenerated())
                .flag("computed", field.isSelectable() && field.isComputed())
                .flag("version", field.isVersion())
                .flag("lazy", field.lazy())
                .flag("searchable", field.searchable())
                .flag("transient", isTransient)
                .flag("derived", field.origin() instanceof Origin.Derived);
    }

    /** Where the whole type lacks the right, its operations say so. */
    private static boolean isGranted(Field field, Privilege privilege) {
        return field.isGranted(privilege) || !field.owner().isGranted(privilege);
    }

    private JsonObject relation(Link link) {
        Link inverse = schema.inverse(link);
        JsonObject json = JsonObject.of("name", link.name())
                .put("caption", link.caption())
                .put("kind", link.toMany() ? "to-many" : "to-one")
                .put("target", link.target().name())
                .put("inverse", inverse == null ? null : inverse.name())
                .flag("owning", link.owning());
        if (!link.viaJunction()) {
            return json.flag("soft", link.constraint() == null)
                    .put("columns", columns(link))
                    .put(
                            "onDelete",
                            link.constraint() == null ? null : link.constraint().deleteRule());
        }
        TypeModel junction = Resource.writtenType(link);
        if (schema.showsJunction(link)) {
            json.child("junction")
                    .put("type", junction.name())
                    .put("sourceColumns", columns(link.entry()))
                    .put("targetColumns", columns(link.exit()));
        }
        json.child("junction")
                .put("link", schema.allows(junction, Action.INSERT))
                .put("unlink", schema.allows(junction, Action.DELETE));
        return json;
    }

    private JsonObject columns(Link link) {
        JsonObject pairs = new JsonObject();
        schema.columns(link).forEach((source, target) -> pairs.put(source.name(), target.name()));
        return pairs;
    }

    private static String name(ValueType type) {
        return type.name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    private static <T> List<?> each(Collection<T> items, Function<? super T, ?> describe) {
        return items.stream().map(describe).toList();
    }
}
