package dev.rowgraph.web.internal.wire.json;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.internal.type.SqlType;
import dev.rowgraph.internal.type.UntypedValues;
import dev.rowgraph.internal.type.ValueText;
import java.math.BigDecimal;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonToken;

/** Values in JSON. */
public final class JsonValues {
    private JsonValues() {}

    /**
     * The current value in the field's own class. One that does not fit becomes a {@link BadValue}, which is an error only
     * if it is to be written.
     *
     * @param onElement called for each element of an array
     */
    public static @Nullable Object read(Tokens tokens, Field field, Runnable onElement) {
        Object wire = read(tokens, field.wireType(), field.owner().zone(), onElement);
        try {
            return wire == null || wire instanceof BadValue ? wire : field.fromWire(wire);
        } catch (BadValueException bad) {
            return new BadValue(ValueText.format(requireNonNull(wire)), bad.reason());
        }
    }

    private static @Nullable Object read(Tokens tokens, SqlType type, ZoneId zone, Runnable onElement) {
        JsonToken token = tokens.current();
        ValueType valueType = type.valueType();
        if (token == JsonToken.VALUE_NULL) {
            return null;
        } else if (valueType == ValueType.JSON) {
            return tokens.compact();
        } else if (valueType == ValueType.ARRAY && token == JsonToken.START_ARRAY) {
            return array(tokens, type, zone, onElement);
        } else if (token.isStructStart() || valueType == ValueType.ARRAY) {
            String text = token.isStructStart() ? "" : tokens.text();
            tokens.skip();
            return new BadValue(
                    text,
                    valueType == ValueType.ARRAY
                            ? "must be an array"
                            : "must be a single value, not an "
                                    + (token == JsonToken.START_ARRAY ? "array" : "object"));
        }
        String text = token.isNumeric() && type.is(SqlType.Trait.UNTYPED)
                ? UntypedValues.ofNumber(tokens.text())
                : tokens.text();
        boolean wantsString = valueType == ValueType.BINARY
                ? token != JsonToken.VALUE_STRING
                : valueType.valueClass() == String.class && token.isBoolean();
        try {
            return wantsString ? new BadValue(text, "must be a string") : ValueText.parse(text, type, zone);
        } catch (BadValueException bad) {
            return new BadValue(text, bad.reason());
        }
    }

    private static Object array(Tokens tokens, SqlType type, ZoneId zone, Runnable onElement) {
        SqlType elementType = type.requireElement();
        boolean mayNest = elementType.valueType() != ValueType.JSON && elementType.valueType() != ValueType.ARRAY;
        List<@Nullable Object> elements = new ArrayList<>();
        tokens.eachElement(index -> {
            onElement.run();
            elements.add(
                    read(tokens, mayNest && tokens.is(JsonToken.START_ARRAY) ? type : elementType, zone, onElement));
        });
        return Collections.unmodifiableList(elements);
    }

    /** Writes a value of the field's own class. */
    public static void write(JsonGenerator json, Field field, @Nullable Object value) {
        write(json, field.wireType(), value == null ? null : field.toWire(value));
    }

    private static void write(JsonGenerator json, SqlType type, @Nullable Object value) {
        if (value instanceof String text) {
            // Some databases let a json column hold anything.
            if (type.valueType() == ValueType.JSON && Json.isValid(text)) {
                json.writeRawValue(text);
            } else {
                json.writeString(text);
            }
        } else if (value instanceof Integer number) {
            json.writeNumber(number);
        } else if (value instanceof Long number) {
            json.writeNumber(number);
        } else if (value instanceof BigDecimal number) {
            json.writeNumber(number.toPlainString());
        } else if (value instanceof byte[] bytes) {
            json.writeBinary(bytes);
        } else if (value == null) {
            json.writeNull();
        } else if (value instanceof List<?> elements) {
            json.writeStartArray();
            elements.forEach(element -> write(json, requireNonNullElse(type.element(), type), element));
            json.writeEndArray();
        } else {
            JsonBody.of(value).write(json);
        }
    }
}
