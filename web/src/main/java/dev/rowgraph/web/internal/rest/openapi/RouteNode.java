package dev.rowgraph.web.internal.rest.openapi;

import dev.rowgraph.web.internal.rest.http.Route;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/** The description of one route, while it is built. */
final class RouteNode {
    static final String JSON = "application/json";
    static final String CSV = "text/csv";

    private final JsonObject node;
    private final UnaryOperator<String> ids;
    private final List<JsonObject> parameters = new ArrayList<>();

    /** @param ids makes an operation's id, which is unique in the document, from a word for it */
    RouteNode(JsonObject pathItem, Route route, String tag, UnaryOperator<String> ids) {
        this.ids = ids;
        node = pathItem.child(route.method().toLowerCase(Locale.ROOT)).put("tags", List.of(tag));
    }

    RouteNode named(String word, String summary) {
        node.put("operationId", ids.apply(word)).put("summary", summary).put("parameters", parameters);
        return this;
    }

    /** Adds parameters that are the same for every type. */
    RouteNode takes(String... shared) {
        Stream.of(shared).forEach(name -> parameters.add(Schemas.ref("parameters", name)));
        return this;
    }

    RouteNode takes(List<JsonObject> own) {
        parameters.addAll(own);
        return this;
    }

    RouteNode body(String mediaType, JsonObject schema) {
        node.child("requestBody")
                .put("required", true)
                .child("content")
                .put(mediaType, JsonObject.of("schema", schema));
        return this;
    }

    RouteNode answers(int status, String description) {
        response(status).put("description", description);
        return this;
    }

    RouteNode answers(int status, String description, String schema, List<String> headers) {
        headers.forEach(header -> response(status).child("headers").put(header, Schemas.ref("headers", header)));
        return answers(status, description).content(status, JSON, Schemas.named(schema));
    }

    RouteNode content(int status, String mediaType, JsonObject schema) {
        response(status).child("content").put(mediaType, JsonObject.of("schema", schema));
        return this;
    }

    /** Ends the operation with these failures, and one entry for all others. */
    RouteNode fails(int... statuses) {
        for (int status : statuses) {
            node.child("responses").put(String.valueOf(status), Schemas.ref("responses", "Problem" + status));
        }
        node.child("responses").put("default", Schemas.ref("responses", "OtherProblem"));
        return this;
    }

    private JsonObject response(int status) {
        return node.child("responses").child(String.valueOf(status));
    }
}
