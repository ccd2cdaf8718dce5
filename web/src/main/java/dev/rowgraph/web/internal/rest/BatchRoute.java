package dev.rowgraph.web.internal.rest;

import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.web.internal.capacity.Spool;
import dev.rowgraph.web.internal.gateway.Batch;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.query.Parameters;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.rest.http.RequestBody;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import dev.rowgraph.web.internal.wire.json.Tokens;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Parses a batch to a request for each of its operations, and writes their answers as one. */
record BatchRoute(Caller caller, ApiRequest request) {
    private static final Set<String> METHODS = Set.of("POST", "PUT", "PATCH", "DELETE");
    private static final List<String> MEMBERS = List.of("method", "path", "body", "ifMatch", "contentType");
    private static final String MERGE_PATCH = "application/merge-patch+json";

    ApiResponse run(Function<ApiRequest, ApiResponse> router) {

        Spool results = caller.allowance().spool();
        List<Supplier<Integer>> operations = new ArrayList<>();
        for (ApiRequest operation : Tokens.read(request.body().json(), caller.limits(), this::operations)) {
            boolean first = operations.isEmpty();
            operations.add(() -> add(results, first, router.apply(operation)));
        }
        caller.run(new Batch<>(operations));
        return request.acknowledge(new ApiResponse(200, Map.of(), "application/json", out -> {
            out.write("{\"results\":[".getBytes(StandardCharsets.UTF_8));
            results.writeTo(out);
            out.write("]}".getBytes(StandardCharsets.UTF_8));
        }));
    }

    /** Writes an answer at once, since later operations may change its rows. Returns its status. */
    private static int add(Spool results, boolean first, ApiResponse response) {
        if (first) {
            // The transaction may be a repeated one.
            results.clear();
        } else {
            results.write(',');
        }
        result(response).writeTo(results);
        return response.status();
    }

    private static JsonObject result(ApiResponse response) {
        return JsonObject.of("status", response.status())
                .put("etag", response.headers().get("ETag"))
                .put("location", response.headers().get("Location"))
                .put("body", response.content() instanceof JsonBody body ? body : null);
    }

    private List<ApiRequest> operations(Tokens tokens) {
        List<List<ApiRequest>> found = new ArrayList<>();
        if (tokens.is(JsonToken.START_OBJECT)) {
            tokens.eachMember(name -> {
                if (!name.equals("operations") || !tokens.is(JsonToken.START_ARRAY)) {
                    throw notABatch();
                }
                List<ApiRequest> operations = new ArrayList<>();
                tokens.eachElement(index -> {
                    caller.limits().check(Limit.MAX_ROWS, index + 1L, "The number of operations");
                    operations.add(operation(tokens, "/operations/" + index));
                });
                found.add(operations);
            });
        }
        return found.stream().findFirst().orElseThrow(BatchRoute::notABatch);
    }

    private static ApiException notABatch() {
        return ApiException.badRequest(
                "A batch is {\"operations\": [{\"method\": \"POST\", \"path\": \"/artist\", \"body\": {…}}, …]}.");
    }

    private ApiRequest operation(Tokens tokens, String pointer) {
        if (!tokens.is(JsonToken.START_OBJECT)) {
            throw ApiException.badRequest(pointer + " must be an object with a method and a path.");
        }
        Map<String, String> members = new HashMap<>();
        tokens.eachMember(name -> {
            if (!MEMBERS.contains(name)) {
                throw ApiException.badRequest(
                        pointer + " has no member " + ApiException.quote(name) + "." + Suggestions.hint(name, MEMBERS));
            } else if (tokens.is(JsonToken.VALUE_NULL)) {
                return;
            } else if (!name.equals("body") && !tokens.is(JsonToken.VALUE_STRING)) {
                throw ApiException.badRequest(pointer + "/" + name + " must be a string.");
            }
            members.put(name, name.equals("body") ? tokens.source() : tokens.text());
        });
        String method = members.getOrDefault("method", "").toUpperCase(Locale.ROOT);
        String target = members.getOrDefault("path", "");
        caller.limits().check(Limit.MAX_FILTER_LENGTH, target.length(), "The length of " + pointer + "/path");
        String[] pathAndQuery = (target.startsWith("/") ? target : "/" + target).split("\\?", 2);
        Function<String, @Nullable String> headers = name ->
                name.equals("If-Match") ? members.get("ifMatch") : name.equals("Prefer") ? request.header(name) : null;
        ApiRequest operation = new ApiRequest(
                method,
                ApiRequest.segments(pathAndQuery[0]),
                Parameters.parse(pathAndQuery.length > 1 ? pathAndQuery[1] : null),
                headers,
                new Body(members.getOrDefault("body", ""), isMergePatch(method, members.get("contentType"), pointer)),
                request.server(),
                request.basePath());
        if (!METHODS.contains(method) || operation.segments().isEmpty() || operation.isQuery()) {
            throw ApiException.badRequest(
                    pointer + " must be a POST, PUT, PATCH or DELETE, with a path such as /artist or /artist/1.");
        }
        return operation;
    }

    private static boolean isMergePatch(String method, @Nullable String contentType, String pointer) {
        boolean merges = MERGE_PATCH.equalsIgnoreCase(contentType) && method.equals("PATCH");
        if (!merges && contentType != null && !contentType.equalsIgnoreCase("application/json")) {
            throw ApiException.badRequest(
                    pointer + "/contentType must be application/json, or for a PATCH also " + MERGE_PATCH + ".");
        }
        return merges;
    }

    private record Body(String json, boolean isMergePatch) implements RequestBody {}
}
