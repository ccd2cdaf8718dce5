package dev.rowgraph.web.internal.rest.openapi;

import static java.util.Objects.requireNonNull;

import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.OperationKind;
import dev.rowgraph.web.internal.rest.http.Problem;
import dev.rowgraph.web.internal.rest.http.Route;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import tools.jackson.core.type.TypeReference;
import tools.jackson.databind.json.JsonMapper;

/** Builds the OpenAPI document. */
public final class OpenApi {
    private static final String TAG = "Rowgraph";
    private static final Set<Integer> LISTED_FAILURES = Set.of(400, 403, 404, 409, 412, 422);
    private static final Map<String, Map<String, Object>> SHARED = readShared();

    private OpenApi() {}

    /**
     * The document is made a type at a time as it is written, and can be written once.
     *
     * @param types those whose paths it has
     * @param server the application's address, with its context path
     * @param basePath the API's path below that
     */
    public static JsonBody of(Caller caller, List<TypeModel> types, String server, String basePath) {
        SchemaNames names = new SchemaNames(
                caller.schema().types(), requireNonNull(SHARED.get("schemas")).keySet());
        JsonObject document = JsonObject.of("openapi", "3.1.0")
                .put(
                        "info",
                        JsonObject.of("title", "Rowgraph API")
                                .put("version", "1")
                                .put(
                                        "description",
                                        "The types that the caller may see, and what the caller may do with them."))
                .put("servers", List.of(JsonObject.of("url", server)))
                .put(
                        "tags",
                        Stream.concat(
                                        types.stream()
                                                .map(type -> JsonObject.of("name", type.name())
                                                        .put(
                                                                "description",
                                                                type.comment().orElse(type.caption()))),
                                        Stream.of(JsonObject.of("name", TAG).put("description", "Across types")))
                                .toList());
        List<Supplier<JsonObject>> paths = new ArrayList<>();
        for (TypeModel type : types) {
            paths.add(() -> filled(part -> new TypePaths(caller, names, type, part, basePath).add()));
        }
        paths.add(() -> filled(part -> Route.in(OperationKind.Scope.DOMAIN)
                .filter(route -> !route.equals(Route.OPENAPI) && route.kind().isAllowed(caller, null))
                .forEach(route -> addOfDomain(
                        route,
                        part.child(route.suffix().isEmpty() ? basePath : basePath + "/" + route.suffix()),
                        names))));
        JsonObject components = document.put("paths", JsonObject.joining(paths)).child("components");
        addShared(components, caller.limits());

        JsonObject shared = components.child("schemas");
        List<Supplier<JsonObject>> schemas = new ArrayList<>(List.of(() -> shared));
        TypeSchemas ofTypes = new TypeSchemas(caller.schema(), names);
        for (TypeModel type : withRelated(caller, types)) {
            schemas.add(() -> filled(part -> ofTypes.addTo(part, type)));
        }
        components.put("schemas", JsonObject.joining(schemas));
        return document;
    }

    private static JsonObject filled(Consumer<JsonObject> filler) {
        JsonObject object = new JsonObject();
        filler.accept(object);
        return object;
    }

    /** A type's schemas refer to those of its relations' targets. */
    private static List<TypeModel> withRelated(Caller caller, List<TypeModel> types) {
        List<TypeModel> all = new ArrayList<>(types);
        Set<TypeModel> seen = new HashSet<>(types);
        for (int i = 0; i < all.size(); i++) {
            caller.schema().links(all.get(i)).stream()
                    .map(Link::targetModel)
                    .filter(seen::add)
                    .forEachOrdered(all::add);
        }
        return all;
    }

    private static void addOfDomain(Route route, JsonObject pathItem, SchemaNames names) {
        RouteNode node = new RouteNode(pathItem, route, TAG, names::operation);
        if (route.kind() == OperationKind.BATCH) {
            node.named("batch", "Run several writes in one transaction")
                    .takes("prefer")
                    .body(RouteNode.JSON, Schemas.named("RowgraphBatch"))
                    .answers(200, "All have succeeded", "RowgraphResults", List.of())
                    .fails(400, 403, 404, 409, 412, 422);
        } else if (route.kind() == OperationKind.READ_CHANGES) {
            node.named("changes", "Read a page of changes, oldest first, or follow them as events")
                    .takes("changeTypes", "changesAfter", "limit")
                    .answers(200, "The page", "RowgraphChanges", List.of())
                    .content(200, "text/event-stream", Schemas.ofType("string"))
                    .fails(400);
        } else {
            node.named("describe", "Describe the types")
                    .takes(List.of(JsonObject.of("name", "types")
                            .put("in", "query")
                            .put("description", "The types to describe, separated by commas; all unless given.")
                            .put("schema", Schemas.ofType("string"))))
                    .answers(200, "The description", "RowgraphDescription", List.of())
                    .fails();
        }
    }

    private static void addShared(JsonObject components, Limits limits) {
        SHARED.forEach((section, members) -> members.forEach(components.child(section)::put));
        components
                .child("parameters")
                .put(
                        "limit",
                        JsonObject.of("name", "limit")
                                .put("in", "query")
                                .put(
                                        "description",
                                        "The most rows in the page; " + limits.get(Limit.DEFAULT_LIMIT)
                                                + " unless given.")
                                .put(
                                        "schema",
                                        Schemas.ofType("integer")
                                                .put("format", "int32")
                                                .put("minimum", 0)
                                                .put("maximum", limits.get(Limit.MAX_LIMIT))));
        JsonObject responses = components.child("responses");
        LISTED_FAILURES.stream()
                .sorted()
                .forEach(status -> responses.put("Problem" + status, failure(code -> Problem.status(code) == status)));
        responses.put(
                "OtherProblem",
                failure(code -> code == ErrorCode.LIMIT_EXCEEDED || !LISTED_FAILURES.contains(Problem.status(code))));
    }

    private static JsonObject failure(Predicate<ErrorCode> codes) {
        return JsonObject.of(
                        "description",
                        Stream.of(ErrorCode.values())
                                .filter(codes)
                                .map(code -> "`" + code.code() + "`")
                                .collect(Collectors.joining(", ")))
                .put(
                        "content",
                        JsonObject.of(
                                "application/problem+json", JsonObject.of("schema", Schemas.named("RowgraphProblem"))));
    }

    private static Map<String, Map<String, Object>> readShared() {
        return JsonMapper.shared()
                .readValue(OpenApi.class.getResourceAsStream("components.json"), new TypeReference<>() {});
    }
}
