package dev.rowgraph.web.internal.rest.openapi;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The JSON Schema of an attribute's value, and an example of it. */
final class ValueSchemas {
    private record Form(@Nullable String type, @Nullable String format, Object example) {}

    private ValueSchemas() {}

    /** @param input whether to add the rules that a new value must meet, which an older stored one may not */
    static JsonObject of(Field field, boolean input) {
        SqlType type = field.wireType();
        boolean nullable = field.nullable()
                || (!input && field.isStored() && field.column().mayHoldNull());
        if (!input) {
            return of(type, nullable, type.labels());
        }
        JsonObject schema = of(type, nullable, allowed(field));
        if (type.valueType() == ValueType.TEXT) {
            field.maxLength().ifPresent(most -> schema.put("maxLength", most));
            schema.put(
                    "minLength",
                    field.constraints().minLength() > 0 ? field.constraints().minLength() : null);
        }
        return schema.put("minimum", bound(field, field.constraints().min(), type.min()))
                .put("maximum", bound(field, field.constraints().max(), type.max()));
    }

    private static JsonObject of(SqlType type, boolean nullable, List<?> allowed) {
        Form form = form(type.valueType());
        if (form.type() == null) {
            return new JsonObject();
        }
        List<@Nullable Object> values = new ArrayList<>(allowed);
        if (nullable && !values.isEmpty()) {
            values.add(null);
        }
        SqlType element = type.element();
        return JsonObject.of("type", nullable ? List.of(form.type(), "null") : form.type())
                .put("format", form.format())
                .putUnlessEmpty("enum", values)
                .put("items", element == null ? null : of(element, true, element.labels()));
    }

    private static List<Object> allowed(Field field) {
        return field.allowedValues().stream().map(field::toWire).toList();
    }

    private static @Nullable Number bound(Field field, @Nullable Object declared, @Nullable Number ofColumn) {
        return declared != null && field.toWire(declared) instanceof Number number ? number : ofColumn;
    }

    static Object example(Field field) {
        Number least = bound(field, field.constraints().min(), null);
        Object plain = least != null ? least : form(field.valueType()).example();
        if (field.valueType() == ValueType.TEXT) {
            String text = "text" + "t".repeat(Math.max(0, field.constraints().minLength() - "text".length()));
            plain = text.substring(0, Math.min(text.length(), field.maxLength().orElse(Integer.MAX_VALUE)));
        }
        return allowed(field).stream().findFirst().orElse(plain);
    }

    private static Form form(ValueType type) {
        return switch (type) {
            case INTEGER -> new Form("integer", "int32", 1);
            case LONG -> new Form("integer", "int64", 1);
            // Generators make a 32-bit number of an integer without a format.
            case BIG_INTEGER, DECIMAL -> new Form("number", null, 1);
            case FLOAT -> new Form("number", "float", 1);
            case DOUBLE -> new Form("number", "double", 1);
            case BOOLEAN -> new Form("boolean", null, true);
            case TEXT, ENUM -> new Form("string", null, "text");
            case UUID -> new Form("string", "uuid", "00000000-0000-4000-8000-000000000001");
            case DATE -> new Form("string", "date", "2026-03-01");
            case TIME -> new Form("string", "time-local", "09:30:00");
            case TIME_WITH_ZONE -> new Form("string", "time", "09:30:00Z");
            case TIMESTAMP -> new Form("string", "date-time-local", "2026-03-01T09:30:00");
            case TIMESTAMP_WITH_ZONE -> new Form("string", "date-time", "2026-03-01T09:30:00Z");
            case BINARY -> new Form("string", "byte", "AA==");
            case JSON -> new Form(null, null, Map.of());
            case ARRAY -> new Form("array", null, List.of());
            case EMBEDDED -> new Form("object", null, Map.of());
        };
    }
}
