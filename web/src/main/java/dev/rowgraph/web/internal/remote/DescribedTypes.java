package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Constraints;
import dev.rowgraph.internal.model.DomainDraft;
import dev.rowgraph.internal.model.FieldDraft;
import dev.rowgraph.internal.model.Generators;
import dev.rowgraph.internal.model.LabelPattern;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.RegisteredCondition;
import dev.rowgraph.internal.model.TypeDraft;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.internal.schema.ForeignKey;
import dev.rowgraph.internal.schema.Table;
import dev.rowgraph.internal.schema.TableColumn;
import dev.rowgraph.internal.schema.UniqueKey;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.ValueText;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Drafts the types of a description, as if each attribute were a column of the type that it has in JSON. */
final class DescribedTypes {
    /** Stands for an embedded record whose class no local definition gives. */
    record Parts(List<@Nullable Object> values) {
        @Override
        public String toString() {
            return values.stream()
                    .filter(Objects::nonNull)
                    .map(ValueText::format)
                    .collect(Collectors.joining(", "));
        }
    }

    private final JsonNode json;
    private final ZoneId zone;
    private final List<String> operations;
    private final List<FieldDraft> fields = new ArrayList<>();

    private DescribedTypes(JsonNode json, ZoneId zone) {
        this.json = json;
        this.zone = zone;
        operations = Trees.texts(json.path("operations"));
    }

    static DomainDraft draft(JsonNode description) {
        DomainDraft draft = new DomainDraft();
        draft.timeZone = ZoneId.of(description.path("timeZone").asString("Z"));
        description.path("types").forEach(type -> draft.types.add(new DescribedTypes(type, draft.timeZone).type()));
        new DescribedRelations(draft, description.path("types")).add();
        return draft;
    }

    static TypeDraft type(
            String name,
            List<FieldDraft> fields,
            List<String> key,
            List<UniqueKey> uniqueKeys,
            @Nullable String comment) {
        Table table = Table.described(
                name,
                false,
                fields.stream().map(FieldDraft::column).filter(Objects::nonNull).toList(),
                key.isEmpty() ? null : new UniqueKey("", key),
                uniqueKeys,
                comment);
        TypeDraft type = new TypeDraft(name, table);
        type.fields.addAll(fields);
        type.primaryKey = requireNonNullElse(type.fieldsOf(key), List.of());
        return type;
    }

    private TypeDraft type() {
        json.path("attributes").forEach(attribute -> add(attribute, ""));
        TypeDraft type = type(
                json.path("name").asString(),
                fields,
                Trees.texts(json.path("key")),
                Stream.concat(keys("uniqueKeys", null), keys("partialKeys", "known to the server"))
                        .toList(),
                json.path("comment").asString(null));
        type.caption = json.path("caption").asString(null);
        if (json.has("label")) {
            type.label = new LabelPattern(json.path("label").asString());
        }
        type.readOnly = operations.stream().allMatch("read"::equals);
        type.optimisticLocking = json.path("optimisticLocking").asBoolean(true);
        for (JsonNode condition : json.path("conditions")) {
            type.conditions.put(
                    condition.path("name").asString(),
                    new RegisteredCondition(
                            List.of(),
                            (columns, values) -> {
                                throw new IllegalStateException("Only the server has the SQL of this condition");
                            },
                            null));
        }
        return type;
    }

    private Stream<UniqueKey> keys(String member, @Nullable String condition) {
        List<List<String>> nullsEqual =
                json.path("nullsNotDistinct").valueStream().map(Trees::texts).toList();
        return json.path(member)
                .valueStream()
                .map(Trees::texts)
                .map(names -> new UniqueKey(
                        String.join(",", names),
                        names,
                        true,
                        nullsEqual.contains(names),
                        ForeignKey.Deferral.NEVER,
                        condition));
    }

    private void add(JsonNode attribute, String prefix) {
        String name = prefix + attribute.path("name").asString();
        SqlType type = sqlType(attribute);
        boolean embedded = type.valueType() == ValueType.EMBEDDED;
        FieldDraft field = embedded
                ? new FieldDraft(name, embedded(name, attribute), Parts.class)
                : new FieldDraft(
                        name, origin(name, type, attribute), type.valueType().valueClass());
        field.caption = attribute.path("caption").asString(null);
        field.insertable = Trees.flag(attribute, "insertable");
        field.updatable = Trees.flag(attribute, "updatable");
        field.version = Trees.flag(attribute, "version");
        field.lazy = Trees.flag(attribute, "lazy");
        field.searchable = Trees.flag(attribute, "searchable");
        field.generator = Trees.flag(attribute, "generated") ? new Generators.Identity<>() : null;
        Constraints constraints = new Constraints(
                false,
                attribute.path("minLength").asInt(0),
                Integer.MAX_VALUE,
                bound(attribute.path("min"), type),
                bound(attribute.path("max"), type),
                type.valueType() == ValueType.ENUM || type.element() != null
                        ? List.of()
                        : attribute
                                .path("values")
                                .valueStream()
                                .map(value -> requireNonNull(bound(value, type)))
                                .toList());
        field.constraints = constraints.equals(Constraints.NONE) ? Constraints.NONE : constraints;
        fields.add(field);
        attribute.path("parts").forEach(part -> add(part, name + "."));
    }

    private @Nullable Object bound(JsonNode value, SqlType type) {
        return value.isMissingNode() ? null : ValueText.parse(value.asString(), type, zone);
    }

    private static Origin embedded(String name, JsonNode attribute) {
        return new Origin.Embedded(
                attribute
                        .path("parts")
                        .valueStream()
                        .map(part -> name + "." + part.path("name").asString())
                        .toList(),
                values -> new Parts(Conditions.listOf(values)),
                parts -> ((Parts) parts).values().toArray());
    }

    private Origin origin(String name, SqlType type, JsonNode attribute) {
        if (Trees.flag(attribute, "derived")) {
            return ServerDomain.DERIVED_BY_SERVER;
        } else if (Trees.flag(attribute, "transient")) {
            return new Origin.Transient(true);
        }
        boolean always = Trees.flag(attribute, "generated")
                && !Trees.flag(attribute, "insertable")
                && operations.contains("insert");
        return new Origin.Stored(new TableColumn(
                name,
                type,
                Trees.flag(attribute, "nullable"),
                Trees.flag(attribute, "hasDefault") ? "default" : null,
                always ? TableColumn.Identity.ALWAYS : TableColumn.Identity.NONE,
                Trees.flag(attribute, "computed"),
                null,
                attribute.path("comment").asString(null)));
    }

    private static SqlType sqlType(JsonNode attribute) {
        ValueType valueType = valueType(attribute.path("type"));
        List<String> labels = valueType == ValueType.ENUM || valueType == ValueType.ARRAY
                ? Trees.texts(attribute.path("values"))
                : List.of();
        if (valueType == ValueType.ARRAY) {
            return SqlType.of(valueType(attribute.path("elementType")))
                    .labelled(labels)
                    .array("");
        }
        return SqlType.of(valueType)
                .labelled(labels)
                .sized(
                        attribute
                                .path(valueType == ValueType.DECIMAL ? "precision" : "maxLength")
                                .asInt(0),
                        attribute.path("scale").asInt(SqlType.ANY_SCALE));
    }

    /** A type that only a newer server knows is text. */
    private static ValueType valueType(JsonNode name) {
        String constant = name.asString("").toUpperCase(Locale.ROOT).replace('-', '_');
        return Stream.of(ValueType.values())
                .filter(type -> type.name().equals(constant))
                .findFirst()
                .orElse(ValueType.TEXT);
    }
}
