package dev.rowgraph.web.internal.rest.openapi;

import static dev.rowgraph.web.internal.rest.openapi.RouteNode.CSV;
import static dev.rowgraph.web.internal.rest.openapi.RouteNode.JSON;

import dev.rowgraph.domain.ValueType;
import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Change;
import dev.rowgraph.web.internal.gateway.OperationKind;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.rest.http.Route;
import dev.rowgraph.web.internal.wire.Escapes;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The operations that the caller has on one type. */
final class TypePaths {
    private static final List<String> METHOD_ORDER = List.of("GET", "POST", "PATCH", "PUT", "DELETE");
    private static final List<String> TAGGED = List.of("ETag");
    private static final List<String> CREATED = List.of("ETag", "Location");

    private static final String BYTES = "application/octet-stream";

    private final Caller caller;
    private final SchemaNames names;
    private final TypeModel type;
    private final JsonObject paths;
    private final String base;

    TypePaths(Caller caller, SchemaNames names, TypeModel type, JsonObject paths, String basePath) {
        this.caller = caller;
        this.names = names;
        this.type = type;
        this.paths = paths;
        base = basePath + "/" + Escapes.encode(type.name(), '%');
    }

    void add() {
        add(OperationKind.Scope.TYPE, "", null);
        if (type.hasPrimaryKey()) {
            add(OperationKind.Scope.ROW, "/{key}", null);
            if (!largeValues().isEmpty()) {
                add(OperationKind.Scope.VALUE, "/{key}/" + Route.VALUE_SEGMENT + "/{attribute}", null);
            }
            for (Link link : caller.schema().links(type)) {
                add(OperationKind.Scope.of(link), "/{key}/" + Escapes.encode(link.name(), '%'), link);
            }
        }
    }

    private void add(OperationKind.Scope scope, String path, @Nullable Link link) {
        Route.in(scope)
                .sorted(Comparator.comparing(route -> METHOD_ORDER.indexOf(route.method())))
                .filter(route -> route.kind().isAllowed(caller, link == null ? type : Resource.writtenType(link)))
                .forEach(route -> describe(
                        route, node(route, route.suffix().isEmpty() ? path : path + "/" + route.suffix(), link), link));
    }

    private RouteNode node(Route route, String path, @Nullable Link link) {
        String subject = names.row(type) + (link == null ? "" : SchemaNames.pascal(link.name()));
        RouteNode node =
                new RouteNode(paths.child(base + path), route, type.name(), word -> names.operation(word + subject));
        return path.startsWith("/{key}") ? node.takes(List.of(key())) : node;
    }

    private RouteNode describe(Route route, RouteNode node, @Nullable Link link) {
        TypeModel of = link == null ? type : link.targetModel();
        String its = link == null ? "" : "its " + link.name();
        return switch (route.kind()) {
            case LIST ->
                (route.equals(Route.QUERY) ? query(node) : list(node.named("list", "Read a page"), of)).fails(400);
            case INSERT -> insert(route, node);
            case UPDATE_MATCHING ->
                node.named("updateMatching", "Change every row that matches")
                        .takes("requiredFilter")
                        .body(JSON, Schemas.named(names.input(type)))
                        .answers(200, "The number of rows", "RowgraphCount", List.of())
                        .fails(400, 403, 409, 422);
            case DELETE_MATCHING ->
                node.named("deleteMatching", "Delete every row that matches")
                        .takes("requiredFilter")
                        .takes(cascade())
                        .answers(200, "The number of rows", "RowgraphCount", List.of())
                        .fails(400, 403, 409);
            case READ -> row(node.named("get", "Read a row"), of).fails(400, 404);
            case REPLACE -> replace(node).fails(400, 403, 404, 409, 412, 422);
            case UPDATE ->
                changing(node.named("update", "Change what is sent: null clears, and absent keeps"))
                        .fails(400, 403, 404, 409, 412, 422);
            case DELETE ->
                node.named("delete", "Delete a row")
                        .takes(cascade())
                        .takes("ifMatch")
                        .answers(204, "The row is deleted")
                        .fails(400, 403, 404, 409, 412);
            case READ_VALUE ->
                node.named("getValueOf", "Read one value as plain bytes")
                        .takes(List.of(attribute()))
                        .answers(200, "The value")
                        .content(200, BYTES, bytes())
                        .fails(400, 404);
            case REPLACE_VALUE ->
                node.named("replaceValueOf", "Replace one value with the body")
                        .takes(List.of(attribute()))
                        .body(BYTES, bytes())
                        .answers(204, "The value is stored")
                        .fails(400, 403, 404, 409, 412, 422);
            case READ_RELATED -> row(node.named("get", "Read " + its), of).fails(400, 404);
            case LIST_MEMBERS ->
                list(node.named("list", "Read a page of " + its), of).fails(400, 404);
            case ADD_MEMBERS ->
                inserting(node.named("addTo", "Insert into " + its), of).fails(400, 403, 404, 409, 422);
            case RESTORE ->
                node.named("restore", "Bring a deleted row back")
                        .takes(shape(type))
                        .answers(200, "The row", names.row(type), TAGGED)
                        .fails(400, 403, 404, 409);
            case READ_HISTORY ->
                node.named("history", "Read a page of the row's changes, newest first")
                        .takes("after", "limit")
                        .answers(200, "The page", "RowgraphChanges", List.of())
                        .fails(400, 404);
            case DESCRIBE, BATCH, READ_CHANGES -> throw new IllegalArgumentException(route + " belongs to no type");
        };
    }

    private RouteNode query(RouteNode node) {
        return node.named("query", "Read a page, with the parameters in the body")
                .body(JSON, Schemas.named("RowgraphQuery"))
                .answers(200, "The page", names.page(type), List.of());
    }

    private RouteNode insert(Route route, RouteNode node) {
        inserting(node.named("insert", "Insert a row, with all that is nested").takes(onConflict()), type)
                .fails(400, 403, 409, 422);
        // A path of its own keeps the bodies of both operations plainly typed in a generated client.
        return node(route, "/", null)
                .named("insertMany", "Insert an array of rows, or import CSV")
                .takes(onConflict())
                .takes(readBack(type))
                .takes(
                        "dateOrder",
                        "decimal",
                        "header",
                        "extraLines",
                        "emptyRows",
                        "rounded",
                        "emptyKeys",
                        "keys",
                        "prefer")
                .body(JSON, Schemas.arrayOf(Schemas.named(names.input(type))))
                .body(CSV, Schemas.ofType("string"))
                .answers(201, "All rows are stored", names.items(type), List.of())
                .fails(400, 403, 409, 422);
    }

    private RouteNode replace(RouteNode node) {
        return Change.mayCreate(caller, type)
                ? changing(node.named("replace", "Replace or create a row"))
                        .takes("ifNoneMatch")
                        .answers(201, "The new row", names.row(type), CREATED)
                : changing(node.named("replace", "Replace a row"));
    }

    private RouteNode list(RouteNode route, TypeModel of) {
        return route.takes("offset", "limit", "filter", "q", "count", "after", "compute", "groupBy", "having")
                .takes(List.of(
                        text("sort", "Attributes, also through to-ones, joined by commas. A minus sorts descending.")))
                .takes(shape(of))
                .takes(deleted(of))
                .takes("format", "bom")
                .answers(200, "The page", names.page(of), List.of())
                .content(200, CSV, Schemas.ofType("string"));
    }

    private RouteNode row(RouteNode route, TypeModel of) {
        return route.takes(shape(of))
                .takes("compute", "ifNoneMatch")
                .takes(deleted(of))
                .answers(200, "The row", names.row(of), TAGGED)
                .answers(304, "The row still has that ETag");
    }

    private RouteNode inserting(RouteNode route, TypeModel of) {
        return route.takes(readBack(of))
                .takes("prefer")
                .body(JSON, Schemas.named(names.input(of)))
                .answers(201, "The stored graph", names.row(of), of.hasPrimaryKey() ? CREATED : List.of());
    }

    private RouteNode changing(RouteNode route) {
        return route.takes(readBack(type))
                .takes("ifMatch", "prefer")
                .body(JSON, Schemas.named(names.input(type)))
                .answers(200, "The stored graph", names.row(type), TAGGED);
    }

    /** Any text can be read as plain bytes, but only these are worth an operation in a generated client. */
    private List<String> largeValues() {
        return caller.schema().fields(type).stream()
                .filter(field -> field.isSelectable()
                        && (field.valueType() == ValueType.BINARY
                                || (field.valueType() == ValueType.TEXT && field.lazy())))
                .map(Field::name)
                .toList();
    }

    private JsonObject attribute() {
        return JsonObject.of("name", "attribute")
                .put("in", "path")
                .put("required", true)
                .put("schema", Schemas.ofType("string").put("enum", largeValues()));
    }

    private static JsonObject bytes() {
        return Schemas.ofType("string").put("format", "binary");
    }

    private JsonObject key() {
        return JsonObject.of("name", "key")
                .put("in", "path")
                .put("required", true)
                .put("schema", Schemas.ofType("string"))
                .put(
                        "description",
                        quoted(type.key()) + (type.key().size() > 1 ? ", joined by commas." : ".")
                                + " A byte other than an ASCII letter, a digit, `_` or `-` is best written as `~` and two hex digits.");
    }

    private List<JsonObject> readBack(TypeModel of) {
        return of.hasPrimaryKey() ? shape(of) : List.of();
    }

    private List<JsonObject> shape(TypeModel of) {
        JsonObject fields = text("fields", "The attributes to return, joined by commas. The primary key always comes.");
        return caller.schema().links(of).isEmpty()
                ? List.of(fields)
                : List.of(
                        fields,
                        text(
                                "include",
                                "Relation paths, joined by commas. They start with "
                                        + quoted(caller.schema().links(of)) + "."),
                        Schemas.ref("parameters", "nested"));
    }

    private List<JsonObject> deleted(TypeModel of) {
        return of.deletionMark() != null && caller.schema().allows(of, Action.DELETE)
                ? List.of(Schemas.ref("parameters", "deleted"))
                : List.of();
    }

    private List<JsonObject> onConflict() {
        return List.of(
                text("onConflict", "The attributes of a unique key. A stored row with the same values is updated."));
    }

    private List<JsonObject> cascade() {
        List<Link> links = caller.schema().links(type).stream()
                .filter(link -> !link.owning() && caller.schema().allows(Resource.writtenType(link), Action.DELETE))
                .toList();
        return links.isEmpty()
                ? List.of()
                : List.of(text(
                        "cascade",
                        "Relation paths to delete along, joined by commas. They start with " + quoted(links) + "."));
    }

    private static JsonObject text(String name, String description) {
        return JsonObject.of("name", name)
                .put("in", "query")
                .put("description", description)
                .put("schema", Schemas.ofType("string"));
    }

    private static String quoted(List<? extends Member> members) {
        return members.stream().map(member -> "`" + member.name() + "`").collect(Collectors.joining(", "));
    }
}
