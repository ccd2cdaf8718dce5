package dev.rowgraph.web.internal.openapi;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** One operation under construction. */
final class Route {
    static final String JSON = "application/json";
    static final String CSV = "text/csv";

    private final Node node;
    private final List<Node> parameters = new ArrayList<>();

    Route(Node pathItem, String method, String tag, String id, String summary) {
        node = pathItem.child(method)
                .put("tags", List.of(tag))
                .put("operationId", id)
                .put("summary", summary)
                .put("parameters", parameters);
    }

    /** Adds parameters that are the same for every type. */
    Route takes(String... shared) {
        Stream.of(shared).forEach(name -> parameters.add(Node.ref("parameters", name)));
        return this;
    }

    Route takes(List<Node> own) {
        parameters.addAll(own);
        return this;
    }

    Route body(String mediaType, Node schema) {
        node.child("requestBody").put("required", true).child("content").put(mediaType, Node.of("schema", schema));
        return this;
    }

    Route answers(int status, String description) {
        response(status).put("description", description);
        return this;
    }

    Route answers(int status, String description, String schema, List<String> headers) {
        headers.forEach(header -> response(status).child("headers").put(header, Node.ref("headers", header)));
        return answers(status, description).content(status, JSON, Node.schemaRef(schema));
    }

    Route content(int status, String mediaType, Node schema) {
        response(status).child("content").put(mediaType, Node.of("schema", schema));
        return this;
    }

    /** Ends the operation with these failures, and one entry for all others. */
    void fails(int... statuses) {
        for (int status : statuses) {
            node.child("responses").put(String.valueOf(status), Node.ref("responses", "Problem" + status));
        }
        node.child("responses").put("default", Node.ref("responses", "OtherProblem"));
    }

    private Node response(int status) {
        return node.child("responses").child(String.valueOf(status));
    }
}
