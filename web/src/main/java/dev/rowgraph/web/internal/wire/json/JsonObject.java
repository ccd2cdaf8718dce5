package dev.rowgraph.web.internal.wire.json;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** A JSON object that is being built. Its members keep their order, and a null one is left out. */
public final class JsonObject implements JsonBody {
    private final Map<String, Object> members = new LinkedHashMap<>();

    public static JsonObject of(String name, @Nullable Object value) {
        return new JsonObject().put(name, value);
    }

    public JsonObject put(String name, @Nullable Object value) {
        if (value != null) {
            members.put(name, value);
        }
        return this;
    }

    public JsonObject putUnlessEmpty(String name, List<?> items) {
        return items.isEmpty() ? this : put(name, items);
    }

    /** Adds the member as true, or leaves it out. */
    public JsonObject flag(String name, boolean set) {
        return set ? put(name, true) : this;
    }

    /** The object under this name, which is added if need be. */
    public JsonObject child(String name) {
        return (JsonObject) members.computeIfAbsent(name, absent -> new JsonObject());
    }

    /** One object with the members of all the parts. Each part is made only when it is written. */
    public static JsonBody joining(List<Supplier<JsonObject>> parts) {
        return json -> {
            json.writeStartObject();
            for (Supplier<JsonObject> part : parts) {
                part.get().members.forEach((name, value) -> Json.writeTree(json.writeName(name), value));
            }
            json.writeEndObject();
        };
    }

    @Override
    public void write(JsonGenerator json) {
        Json.writeTree(json, members);
    }
}
