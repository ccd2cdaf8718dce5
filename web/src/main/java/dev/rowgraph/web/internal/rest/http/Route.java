package dev.rowgraph.web.internal.rest.http;

import dev.rowgraph.web.internal.gateway.OperationKind;
import java.util.List;
import java.util.stream.Stream;

/**
 * How an operation is asked for over HTTP. Its scope gives the path.
 *
 * @param suffix a last segment of the path, for an operation that its method does not tell from others; otherwise empty
 */
public record Route(OperationKind kind, String method, String suffix) {
    /** The description as an OpenAPI document. */
    public static final Route OPENAPI = new Route(OperationKind.DESCRIBE, "GET", "openapi.json");

    /** A list whose parameters are in the body. */
    public static final Route QUERY = new Route(OperationKind.LIST, "POST", "query");

    /** Stands between a row's key and the name of an attribute. */
    public static final String VALUE_SEGMENT = "@value";

    private static final List<Route> ALL = Stream.of(OperationKind.values())
            .flatMap(kind -> Stream.of(new Route(kind, method(kind), suffix(kind)), OPENAPI, QUERY)
                    .filter(route -> route.kind == kind))
            .toList();

    private static String method(OperationKind kind) {
        return switch (kind) {
            case DESCRIBE, LIST, READ, READ_VALUE, READ_RELATED, LIST_MEMBERS, READ_CHANGES, READ_HISTORY -> "GET";
            case BATCH, INSERT, ADD_MEMBERS, RESTORE -> "POST";
            case REPLACE, REPLACE_VALUE -> "PUT";
            case UPDATE, UPDATE_MATCHING -> "PATCH";
            case DELETE, DELETE_MATCHING -> "DELETE";
        };
    }

    /** No name of a type or a relation begins with {@code @}. */
    private static String suffix(OperationKind kind) {
        return switch (kind) {
            case READ_CHANGES -> "@changes";
            case READ_HISTORY -> "@history";
            case RESTORE -> "@restore";
            default -> "";
        };
    }

    public static Stream<Route> in(OperationKind.Scope scope) {
        return ALL.stream().filter(route -> route.kind.scope() == scope);
    }

    /** A GET also answers HEAD. */
    public List<String> methods() {
        return method.equals("GET") ? List.of("GET", "HEAD") : List.of(method);
    }
}
