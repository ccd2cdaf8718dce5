package dev.rowgraph.web.internal.route;

import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.ApiRequest;
import dev.rowgraph.web.internal.http.ApiResponse;
import dev.rowgraph.web.internal.http.ErrorCode;
import dev.rowgraph.web.internal.http.JsonBody;
import dev.rowgraph.web.internal.http.Problem;
import dev.rowgraph.web.internal.json.NamedRows;
import dev.rowgraph.web.internal.openapi.OpenApi;
import java.util.List;
import java.util.function.Supplier;

/** Sends a request to its route. */
public final class Router {
    private final Caller caller;
    private final NamedRows named;
    private final boolean inBatch;

    public Router(Caller caller) {
        this(caller, new NamedRows(), false);
    }

    /** @param named what the earlier operations of a batch have named */
    Router(Caller caller, NamedRows named) {
        this(caller, named, true);
    }

    private Router(Caller caller, NamedRows named, boolean inBatch) {
        this.inBatch = inBatch;
        this.caller = caller;
        this.named = named;
    }

    public ApiResponse route(ApiRequest request) {
        List<String> segments = request.segments();
        if (segments.isEmpty()) {
            return among(List.of("GET", "HEAD", "POST", "OPTIONS"), request, () -> {
                request.parameters().allowOnly();
                return isRead(request)
                        ? ApiResponse.json(200, JsonBody.of(new Description(caller).build()))
                        : new Batch(caller, request).run();
            });
        } else if (segments.equals(List.of("openapi.json"))) {
            return among(List.of("GET", "HEAD", "OPTIONS"), request, () -> {
                request.parameters().allowOnly();
                return ApiResponse.json(200, OpenApi.of(caller, request.server().get(), request.basePath()));
            });
        } else if (isQuery(request)) {
            TypeModel type = Resource.of(caller, segments.subList(0, 1)).type();
            return among(List.of("POST", "OPTIONS"), request, () -> new ReadRoutes(caller, request).query(type));
        }
        Resource resource = Resource.of(caller, segments);
        return among(
                resource.methods(caller.exposure()),
                request,
                () -> isRead(request) ? new ReadRoutes(caller, request).get(resource) : write(request, resource));
    }

    static boolean isQuery(ApiRequest request) {
        // With any other method, "query" is a key like any other.
        return (request.method().equals("POST") || request.method().equals("OPTIONS"))
                && request.segments().size() == 2
                && request.segments().get(1).equals("query");
    }

    private static boolean isRead(ApiRequest request) {
        return request.method().equals("GET") || request.method().equals("HEAD");
    }

    private static ApiResponse among(List<String> methods, ApiRequest request, Supplier<ApiResponse> route) {
        String allow = String.join(", ", methods);
        if (!methods.contains(request.method())) {
            throw ErrorCode.METHOD_NOT_ALLOWED
                    .problem(Problem.quote(request.method()) + " is not allowed here. Allowed: " + allow + ".")
                    .header("Allow", allow);
        }
        return request.method().equals("OPTIONS") ? ApiResponse.empty(204).header("Allow", allow) : route.get();
    }

    private ApiResponse write(ApiRequest request, Resource resource) {
        WriteRoutes routes = new WriteRoutes(caller, request, resource, named, inBatch);
        FilterRoutes byFilter = new FilterRoutes(caller, request, resource.type(), named);
        if (resource.key() == null || resource.link() != null) {
            Preconditions.requireNone(request);
        }
        ApiResponse response = switch (request.method()) {
            case "POST" -> resource.link() == null ? routes.insert() : routes.insertInto(resource.link());
            case "DELETE" -> resource.key() == null ? byFilter.delete() : routes.delete();
            default ->
                resource.key() == null
                        ? byFilter.update()
                        : routes.change(request.method().equals("PUT"));
        };
        return request.prefers("return=minimal")
                ? response.withoutBody().header("Preference-Applied", "return=minimal")
                : response;
    }
}
