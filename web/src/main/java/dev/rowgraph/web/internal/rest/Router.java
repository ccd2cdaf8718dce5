package dev.rowgraph.web.internal.rest;

import static java.util.stream.Collectors.joining;

import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.OperationKind;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.rest.http.Problem;
import dev.rowgraph.web.internal.rest.http.Route;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Escapes;
import dev.rowgraph.web.internal.wire.KeyText;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the operation that a request's path and method name, and hands the request to that operation's route. */
public final class Router {
    private static final int MOST_SEGMENTS = 3;
    static final String PATCH_TYPES = "application/json, application/merge-patch+json";

    private final Caller caller;

    public Router(Caller caller) {
        this.caller = caller;
    }

    public ApiResponse route(ApiRequest request) {
        List<String> segments = request.segments();
        TypeModel insertOnly = segments.size() == 1 && request.method().equals("POST")
                ? caller.insertOnlyType(Escapes.percentDecode(segments.get(0)))
                : null;
        if (insertOnly != null) {
            WriteRoutes writes = new WriteRoutes(caller, request, new Resource(insertOnly, null, null));
            return writes.answer(writes::insert);
        }
        String suffix = suffix(request);
        boolean suffixed = !suffix.isEmpty();
        boolean ofValue =
                segments.size() == 4 && Escapes.percentDecode(segments.get(2)).equals(Route.VALUE_SEGMENT);
        Resource resource = resource(
                ofValue ? segments.subList(0, 2) : suffixed ? segments.subList(0, segments.size() - 1) : segments);
        List<Route> existing = Route.in(
                        resource == null
                                ? OperationKind.Scope.DOMAIN
                                : ofValue ? OperationKind.Scope.VALUE : resource.scope())
                .filter(route -> route.suffix().equals(suffix))
                .filter(route -> route.kind().exists(caller, resource == null ? null : resource.type()))
                .toList();
        if (existing.isEmpty()) {
            throw ErrorCode.NOT_FOUND.exception("There is no " + suffix + " here, since its feature is not turned on.");
        }
        List<Route> open = existing.stream()
                .filter(route -> route.kind().isOpen(caller, resource == null ? null : resource.writtenType()))
                .toList();
        for (Route route : open) {
            if (route.methods().contains(request.method())) {
                return resource == null ? onDomain(route, request) : on(resource, route, request);
            }
        }
        String allow = Stream.concat(open.stream().flatMap(route -> route.methods().stream()), Stream.of("OPTIONS"))
                .collect(joining(", "));
        if (request.method().equals("OPTIONS")) {
            ApiResponse options = ApiResponse.empty(204).header("Allow", allow);
            return allow.contains("PATCH") ? options.header("Accept-Patch", PATCH_TYPES) : options;
        }
        throw ErrorCode.METHOD_NOT_ALLOWED
                .exception(ApiException.quote(request.method()) + " is not allowed here. Allowed: " + allow + ".")
                .with("Allow", new Problem.Header(allow));
    }

    /** The last segment if it names a route, and not a type, a key or a relation; otherwise empty. */
    private static String suffix(ApiRequest request) {
        List<String> segments = request.segments();
        if (request.isQuery()) {
            return Route.QUERY.suffix();
        } else if (segments.size() != 1 && segments.size() != MOST_SEGMENTS) {
            return "";
        }
        String last = segments.get(segments.size() - 1).replace("%40", "@");
        return Route.in(segments.size() == 1 ? OperationKind.Scope.DOMAIN : OperationKind.Scope.ROW)
                        .anyMatch(route -> route.suffix().equals(last))
                ? last
                : "";
    }

    /** Null for the domain. */
    private @Nullable Resource resource(List<String> segments) {
        if (segments.isEmpty()) {
            return null;
        }
        TypeModel type = caller.type(Escapes.percentDecode(segments.get(0)));
        if (segments.size() == 1) {
            return new Resource(type, null, null);
        } else if (!type.hasPrimaryKey()) {
            throw ErrorCode.NOT_FOUND.exception(
                    type + " has no primary key, so its rows have no address. List them with a filter.");
        } else if (segments.size() > MOST_SEGMENTS || segments.contains("")) {
            throw ErrorCode.NOT_FOUND.exception(
                    "There is no such route. Paths are /{type}, /{type}/{key} and /{type}/{key}/{relation}.");
        }
        Link link = segments.size() < MOST_SEGMENTS
                ? null
                : caller.link(type, Escapes.percentDecode(segments.get(2)), null);
        return new Resource(type, KeyText.parse(type, segments.get(1)), link);
    }

    private ApiResponse onDomain(Route route, ApiRequest request) {
        if (route.kind() == OperationKind.READ_CHANGES) {
            return new ChangeRoutes(caller, request).feed();
        }
        if (route.kind() == OperationKind.BATCH) {
            request.parameters().allowOnly();
            return new BatchRoute(caller, request).run(this::route);
        }
        return new DescriptionRoutes(caller, request).answer(route);
    }

    private ApiResponse on(Resource resource, Route route, ApiRequest request) {
        ReadRoutes reads = new ReadRoutes(caller, request, resource);
        WriteRoutes writes = new WriteRoutes(caller, request, resource);
        return switch (route.kind()) {
            case LIST, LIST_MEMBERS -> route.equals(Route.QUERY) ? reads.query() : reads.list(request.parameters());
            case READ, READ_RELATED -> reads.row();
            case READ_VALUE -> ValueRoutes.of(caller, request, resource).read();
            case REPLACE_VALUE -> ValueRoutes.of(caller, request, resource).replace();
            case INSERT -> writes.answer(writes::insert);
            case ADD_MEMBERS -> writes.answer(writes::addMembers);
            case REPLACE -> writes.answer(() -> writes.change(true));
            case UPDATE -> writes.answer(() -> writes.change(false));
            case DELETE -> writes.answer(writes::delete);
            case UPDATE_MATCHING -> writes.answer(writes::updateMatching);
            case DELETE_MATCHING -> writes.answer(writes::deleteMatching);
            case RESTORE -> writes.answer(new RestoreRoute(caller, request, resource)::restore);
            case READ_HISTORY -> new ChangeRoutes(caller, request).history(resource);
            case DESCRIBE, BATCH, READ_CHANGES -> throw new IllegalArgumentException(route + " belongs to no type");
        };
    }
}
