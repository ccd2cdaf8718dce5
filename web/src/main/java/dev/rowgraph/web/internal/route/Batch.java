package dev.rowgraph.web.internal.route;

import dev.rowgraph.internal.jdbc.RetryableException;
import dev.rowgraph.internal.model.Suggestions;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.ApiRequest;
import dev.rowgraph.web.internal.http.ApiResponse;
import dev.rowgraph.web.internal.http.JsonBody;
import dev.rowgraph.web.internal.http.Limit;
import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.Problem;
import dev.rowgraph.web.internal.http.RequestBody;
import dev.rowgraph.web.internal.json.NamedRows;
import dev.rowgraph.web.internal.json.Tokens;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.core.JsonToken;

/** Several writes in one transaction. The first failure undoes all of them, and is the answer. */
final class Batch {
    private static final Set<String> METHODS = Set.of("POST", "PUT", "PATCH", "DELETE");
    private static final List<String> MEMBERS = List.of("method", "path", "body", "ifMatch", "contentType");
    private static final String MERGE_PATCH = "application/merge-patch+json";

    private final Caller caller;
    private final ApiRequest request;

    Batch(Caller caller, ApiRequest request) {
        this.caller = caller;
        this.request = request;
    }

    ApiResponse run() {
        List<ApiRequest> operations = Tokens.read(request.body().json(), caller.limits(), this::operations);
        List<Map<String, Object>> results = caller.store().repeatableTransaction(() -> {
            NamedRows named = new NamedRows();
            List<Map<String, Object>> done = new ArrayList<>();
            long rowsBefore = caller.view().rowsRead();
            for (ApiRequest operation : operations) {
                try {
                    done.add(result(new Router(caller, named).route(operation)));
                    caller.limits()
                            .check(
                                    Limit.MAX_ROWS,
                                    caller.view().rowsRead() - rowsBefore,
                                    "The number of rows that the batch reads");
                } catch (RetryableException deadlock) {
                    throw deadlock;
                } catch (RuntimeException failure) {
                    throw new Problems(caller).inOperation(failure, done.size());
                }
            }
            return done;
        });
        ApiResponse response = ApiResponse.json(200, JsonBody.of(Map.of("results", results)));
        return request.prefers("return=minimal") ? response.header("Preference-Applied", "return=minimal") : response;
    }

    private static Map<String, Object> result(ApiResponse response) {
        Map<String, Object> result = new LinkedHashMap<>();
        result.put("status", response.status());
        Optional.ofNullable(response.headers().get("ETag")).ifPresent(tag -> result.put("etag", tag));
        Optional.ofNullable(response.headers().get("Location")).ifPresent(location -> result.put("location", location));
        if (response.content() instanceof JsonBody body) {
            result.put("body", body.rendered());
        }
        return result;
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
        return found.stream().findFirst().orElseThrow(Batch::notABatch);
    }

    private static Problem notABatch() {
        return Problem.badRequest(
                "A batch is {\"operations\": [{\"method\": \"POST\", \"path\": \"/artist\", \"body\": {…}}, …]}.");
    }

    private ApiRequest operation(Tokens tokens, String pointer) {
        if (!tokens.is(JsonToken.START_OBJECT)) {
            throw Problem.badRequest(pointer + " must be an object with a method and a path.");
        }
        Map<String, String> members = new HashMap<>();
        tokens.eachMember(name -> {
            if (!MEMBERS.contains(name)) {
                throw Problem.badRequest(
                        pointer + " has no member " + Problem.quote(name) + "." + Suggestions.hint(name, MEMBERS));
            } else if (tokens.is(JsonToken.VALUE_NULL)) {
                return;
            } else if (!name.equals("body") && !tokens.is(JsonToken.VALUE_STRING)) {
                throw Problem.badRequest(pointer + "/" + name + " must be a string.");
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
        if (!METHODS.contains(method) || operation.segments().isEmpty() || Router.isQuery(operation)) {
            throw Problem.badRequest(
                    pointer + " must be a POST, PUT, PATCH or DELETE, with a path such as /artist or /artist/1.");
        }
        return operation;
    }

    private static boolean isMergePatch(String method, @Nullable String contentType, String pointer) {
        boolean merges = MERGE_PATCH.equalsIgnoreCase(contentType) && method.equals("PATCH");
        if (!merges && contentType != null && !contentType.equalsIgnoreCase("application/json")) {
            throw Problem.badRequest(
                    pointer + "/contentType must be application/json, or for a PATCH also " + MERGE_PATCH + ".");
        }
        return merges;
    }

    private record Body(String json, boolean isMergePatch) implements RequestBody {}
}
