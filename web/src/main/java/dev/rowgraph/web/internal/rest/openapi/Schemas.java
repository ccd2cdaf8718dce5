package dev.rowgraph.web.internal.rest.openapi;

import dev.rowgraph.web.internal.wire.json.JsonObject;

/** The small pieces that the document is made of. */
final class Schemas {
    private Schemas() {}

    static JsonObject ref(String section, String name) {
        return JsonObject.of("$ref", "#/components/" + section + "/" + name);
    }

    static JsonObject named(String name) {
        return ref("schemas", name);
    }

    static JsonObject ofType(String type) {
        return JsonObject.of("type", type);
    }

    static JsonObject arrayOf(JsonObject items) {
        return ofType("array").put("items", items);
    }
}
