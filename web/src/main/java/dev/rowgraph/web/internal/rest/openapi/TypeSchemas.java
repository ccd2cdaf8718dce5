package dev.rowgraph.web.internal.rest.openapi;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.access.CallerSchema;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.util.List;
import java.util.function.Predicate;

/** The schemas of a type: its row and its page as they are read, and its row as it is sent. */
final class TypeSchemas {
    private final CallerSchema schema;
    private final SchemaNames names;

    TypeSchemas(CallerSchema schema, SchemaNames names) {
        this.schema = schema;
        this.names = names;
    }

    void addTo(JsonObject schemas, TypeModel type) {
        JsonObject rows = Schemas.arrayOf(Schemas.named(names.row(type)));
        schemas.put(names.row(type), row(type)).put(names.page(type), page(rows));
        if (schema.allows(type, Action.INSERT)) {
            JsonObject items = Schemas.ofType("object")
                    .put("description", "A JSON array is answered with `items`, and CSV with `count`.");
            items.child("properties")
                    .put("items", rows)
                    .put("count", Schemas.ofType("integer").put("format", "int64"));
            schemas.put(names.items(type), items);
        }
        // A row that cannot be written can still be referred to in the body of one that can.
        schemas.put(names.input(type), input(type));
    }

    private JsonObject row(TypeModel type) {
        JsonObject row = object(
                        type,
                        "`fields` chooses the attributes, and a relation is present where it was included.",
                        false)
                .putUnlessEmpty(
                        "required",
                        schema.attributes(type).stream()
                                .filter(type::inPrimaryKey)
                                .map(Field::name)
                                .toList());
        for (Link link : schema.links(type)) {
            TypeModel target = link.targetModel();
            row.child("properties")
                    .put(link.name(), link.toMany() ? Schemas.named(names.page(target)) : orNull(names.row(target)));
        }
        // Without an example, a viewer makes one up by walking every relation.
        return row.put("examples", List.of(example(schema.attributes(type), field -> !field.lazy())));
    }

    private JsonObject input(TypeModel type) {
        List<String> required = schema.attributes(type).stream()
                .filter(this::mustBeSent)
                .map(Field::name)
                .toList();
        JsonObject input = object(
                type,
                (required.isEmpty() ? "" : "A new row needs `" + String.join("`, `", required) + "`. ")
                        + "A nested object that holds only a key refers to a stored row, and a relation can stand in for its foreign key."
                        + " In place of an array, `{\"@replace\": \"delete\" or \"unlink\", \"items\": […]}` removes the members that it does not list.",
                true);
        for (Link link : schema.links(type)) {
            String target = names.input(link.targetModel());
            input.child("properties")
                    .put(link.name(), link.toMany() ? Schemas.arrayOf(Schemas.named(target)) : orNull(target));
        }
        marker(input, type, "id", Schemas.ofType("string"), "Names this row within the request.");
        marker(input, type, "ref", Schemas.ofType("string"), "Stands alone, for the row that has this `@id`.");
        marker(input, type, "new", Schemas.ofType("boolean"), "Inserts a nested object that holds only its key.");
        marker(
                input,
                type,
                "unlink",
                Schemas.ofType("boolean"),
                "In a PUT or PATCH, takes this member out of its collection.");
        marker(input, type, "delete", Schemas.ofType("boolean"), "In a PUT or PATCH, deletes this member.");
        marker(
                input,
                type,
                "by",
                Schemas.arrayOf(Schemas.ofType("string")),
                "Finds a nested row by these attributes of a unique key.");
        marker(
                input,
                type,
                "original",
                Schemas.ofType("object"),
                "The write happens only if the row still has these values.");
        return input.put("examples", List.of(example(schema.attributes(type), this::mustBeSent)));
    }

    /** Code generators drop the {@code @}. A marker that would then clash with a member goes where they ignore it. */
    private void marker(JsonObject input, TypeModel type, String word, JsonObject value, String description) {
        boolean clashes = schema.find(type, word) != null;
        input.child(clashes ? "patternProperties" : "properties")
                .put(clashes ? "^@" + word + "$" : "@" + word, value.put("description", description));
    }

    private boolean mustBeSent(Field field) {
        return field.required() && !schema.isFixed(field);
    }

    private JsonObject object(TypeModel type, String description, boolean input) {
        return Schemas.ofType("object")
                .put(
                        "description",
                        type.comment().map(comment -> comment + "\n\n").orElse("") + description)
                .put("properties", properties(schema.attributes(type), input));
    }

    private JsonObject properties(List<Field> fields, boolean input) {
        JsonObject properties = new JsonObject();
        for (Field field : fields) {
            if (!(input && field.isComputed())) {
                properties.put(
                        field.localName(),
                        ValueSchemas.of(field, input)
                                .put("description", describe(field, input))
                                .put("properties", field.isEmbedded() ? properties(schema.parts(field), input) : null));
            }
        }
        return properties;
    }

    private String describe(Field field, boolean input) {
        String note = !input
                ? (field.lazy() ? " (only where `fields` names it)" : "")
                : schema.isFixed(field) ? " (may only be sent back unchanged)" : "";
        return field.comment().orElse(field.caption()) + note;
    }

    private JsonObject example(List<Field> fields, Predicate<Field> wanted) {
        JsonObject example = new JsonObject();
        fields.stream()
                .filter(wanted)
                .forEach(field -> example.put(
                        field.localName(),
                        field.isEmbedded() ? example(schema.parts(field), wanted) : ValueSchemas.example(field)));
        return example;
    }

    private static JsonObject orNull(String name) {
        return JsonObject.of("anyOf", List.of(Schemas.named(name), Schemas.ofType("null")));
    }

    private static JsonObject page(JsonObject rows) {
        JsonObject page = Schemas.ofType("object")
                .put("description", "A collection. In the answer to a write, it has only the `items` that were sent.")
                .put("required", List.of("items"));
        page.child("properties")
                .put("items", rows)
                .put("offset", Schemas.ofType("integer").put("format", "int32"))
                .put("limit", Schemas.ofType("integer").put("format", "int32"))
                .put("hasMore", Schemas.ofType("boolean"))
                .put("total", Schemas.ofType("integer").put("format", "int64").put("description", "Only with `count`."))
                .put("next", Schemas.ofType("string").put("description", "The `after` of the next page."));
        return page;
    }
}
