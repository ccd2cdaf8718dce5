package dev.rowgraph.web.internal.rest.openapi;

import dev.rowgraph.web.internal.wire.json.JsonBody;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonGenerator;

/** A JSON object under construction. Its members keep their order, and a null one is left out. */
final class Node implements JsonBody {
    private final Map<String, Object> members = new LinkedHashMap<>();

    static Node of(String name, @Nullable Object value) {
        return new Node().put(name, value);
    }

    static Node ref(String section, String name) {
        return of("$ref", "#/components/" + section + "/" + name);
    }

    static Node schemaRef(String name) {
        return ref("schemas", name);
    }

    static Node ofType(String type) {
        return of("type", type);
    }

    static Node arrayOf(Node items) {
        return ofType("array").put("items", items);
    }

    Node put(String name, @Nullable Object value) {
        if (value != null) {
            members.put(name, value);
        }
        return this;
    }

    Node putUnlessEmpty(String name, List<?> items) {
        return items.isEmpty() ? this : put(name, items);
    }

    Node putAll(Map<?, ?> more) {
        more.forEach((name, value) -> put(name.toString(), value));
        return this;
    }

    /** The object under this name, which is added if need be. */
    Node child(String name) {
        return (Node) members.computeIfAbsent(name, absent -> new Node());
    }

    @Override
    public void write(JsonGenerator json) {
        JsonBody.of(members).write(json);
    }
}
