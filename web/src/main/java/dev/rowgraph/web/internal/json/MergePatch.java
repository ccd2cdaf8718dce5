package dev.rowgraph.web.internal.json;

import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.type.BadValueException;
import dev.rowgraph.web.internal.wire.json.Json;
import dev.rowgraph.web.internal.wire.json.Tokens;
import java.io.StringWriter;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;
import tools.jackson.core.JsonParser;
import tools.jackson.core.JsonToken;

/** An object that is merged into the value of a json column, as RFC 7396 says. Numbers keep their digits. */
final class MergePatch implements UnaryOperator<@Nullable Object> {
    private final Field field;
    /** Each member is a nested map to merge, JSON text that replaces, or null to remove. */
    private final Map<String, @Nullable Object> members;

    /** Reads the current object. */
    MergePatch(Field field, Tokens tokens) {
        this.field = field;
        members = read(tokens);
    }

    private static Map<String, @Nullable Object> read(Tokens tokens) {
        Map<String, @Nullable Object> members = new LinkedHashMap<>();
        tokens.eachMemberOfValue(name -> members.put(
                name,
                tokens.is(JsonToken.START_OBJECT)
                        ? read(tokens)
                        : tokens.is(JsonToken.VALUE_NULL) ? null : tokens.compact()));
        return members;
    }

    /** Takes and gives a value of the field's own class. One that a converter refuses is a {@link BadValue}. */
    @Override
    public Object apply(@Nullable Object stored) {
        String text = stored != null && field.toWire(stored) instanceof String json && Json.isValid(json) ? json : "{}";
        StringWriter merged = new StringWriter();
        try (JsonParser target = Json.parser(text);
                JsonGenerator out = Json.generator(merged)) {
            target.nextToken();
            merge(target, members, out);
        }
        try {
            return field.fromWire(merged.toString());
        } catch (BadValueException bad) {
            return new BadValue(merged.toString(), bad.reason());
        }
    }

    /** @param target stands at the start of the value to merge into, and is left at its end; null if there is none */
    private static void merge(@Nullable JsonParser target, @Nullable Object patch, JsonGenerator out) {
        if (target != null && !(patch instanceof Map && target.isExpectedStartObjectToken())) {
            target.skipChildren();
            merge(null, patch, out);
        } else if (patch instanceof String replacement) {
            out.writeRawValue(replacement);
        } else if (patch instanceof Map<?, ?> changes) {
            Map<?, ?> added = new LinkedHashMap<>(changes);
            out.writeStartObject();
            for (String name; target != null && (name = target.nextName()) != null; ) {
                target.nextToken();
                added.remove(name);
                if (changes.containsKey(name)) {
                    member(name, target, changes.get(name), out);
                } else {
                    Json.copy(target, target::nextToken, out.writeName(name));
                }
            }
            added.forEach((name, value) -> member(name.toString(), null, value, out));
            out.writeEndObject();
        }
    }

    private static void member(String name, @Nullable JsonParser target, @Nullable Object patch, JsonGenerator out) {
        merge(target, patch, patch == null ? out : out.writeName(name));
    }
}
