package dev.rowgraph.web.internal.openapi;

import static dev.rowgraph.web.internal.openapi.Route.CSV;
import static dev.rowgraph.web.internal.openapi.Route.JSON;

import dev.rowgraph.internal.access.Action;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.Member;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.Escapes;
import java.util.List;
import java.util.stream.Collectors;

/** The operations that the caller has on one type. */
final class TypePaths {
    private static final List<String> TAGGED = List.of("ETag");
    private static final List<String> CREATED = List.of("ETag", "Location");

    private final Caller caller;
    private final SchemaNames names;
    private final TypeModel type;
    private final Node paths;
    private final String base;

    TypePaths(Caller caller, SchemaNames names, TypeModel type, Node paths, String basePath) {
        this.caller = caller;
        this.names = names;
        this.type = type;
        this.paths = paths;
        base = basePath + "/" + Escapes.encode(type.name(), '%');
    }

    void add() {
        list(route("", "get", "list%s", "Read a page"), type).fails(400);
        route("/query", "post", "query%s", "Read a page, with the parameters in the body")
                .body(JSON, Node.schemaRef("RowgraphQuery"))
                .answers(200, "The page", names.page(type), List.of())
                .fails(400);
        if (may(Action.INSERT)) {
            addInserts();
        }
        addWritesByFilter();
        if (type.hasPrimaryKey()) {
            row(route("/{key}", "get", "get%s", "Read a row"), type).fails(400, 404);
            addWritesOfARow();
            caller.links(type).forEach(this::addRelation);
        }
    }

    private void addInserts() {
        Route one = route("", "post", "insert%s", "Insert a row, with all that is nested")
                .takes(onConflict());
        inserting(one, type).fails(400, 403, 409, 422);
        // A path of its own keeps the bodies of both operations plainly typed in a generated client.
        route("/", "post", "insertMany%s", "Insert an array of rows, or import CSV")
                .takes(onConflict())
                .takes(readBack(type))
                .takes("dateOrder", "decimal", "header", "extraLines", "emptyRows", "rounded", "emptyKeys", "prefer")
                .body(JSON, Node.arrayOf(Node.schemaRef(names.input(type))))
                .body(CSV, Node.ofType("string"))
                .answers(201, "All rows are stored", names.items(type), List.of())
                .fails(400, 403, 409, 422);
    }

    private void addWritesByFilter() {
        if (may(Action.UPDATE)) {
            route("", "patch", "updateMatching%s", "Change every row that matches")
                    .takes("requiredFilter")
                    .body(JSON, Node.schemaRef(names.input(type)))
                    .answers(200, "The number of rows", "RowgraphCount", List.of())
                    .fails(400, 403, 409, 422);
        }
        if (may(Action.DELETE)) {
            route("", "delete", "deleteMatching%s", "Delete every row that matches")
                    .takes("requiredFilter")
                    .takes(cascade())
                    .answers(200, "The number of rows", "RowgraphCount", List.of())
                    .fails(400, 403, 409);
        }
    }

    private void addWritesOfARow() {
        boolean creates = may(Action.INSERT) && type.key().stream().noneMatch(Field::isGenerated);
        if (may(Action.UPDATE)) {
            changing(route("/{key}", "patch", "update%s", "Change what is sent: null clears, and absent keeps"))
                    .fails(400, 403, 404, 409, 412, 422);
        }
        if (may(Action.UPDATE) || creates) {
            Route put = changing(
                    route("/{key}", "put", "replace%s", creates ? "Replace or create a row" : "Replace a row"));
            (creates ? put.takes("ifNoneMatch").answers(201, "The new row", names.row(type), CREATED) : put)
                    .fails(400, 403, 404, 409, 412, 422);
        }
        if (may(Action.DELETE)) {
            route("/{key}", "delete", "delete%s", "Delete a row")
                    .takes(cascade())
                    .takes("ifMatch")
                    .answers(204, "The row is deleted")
                    .fails(400, 403, 404, 409, 412);
        }
    }

    private void addRelation(Link link) {
        String path = "/{key}/" + Escapes.encode(link.name(), '%');
        String id = "%s" + SchemaNames.pascal(link.name());
        TypeModel target = link.targetModel();
        if (!link.toMany()) {
            row(route(path, "get", "get" + id, "Read its " + link.name()), target)
                    .fails(400, 404);
            return;
        }
        list(route(path, "get", "list" + id, "Read a page of its " + link.name()), target)
                .fails(400, 404);
        if (caller.view().allows(written(link), Action.INSERT)) {
            inserting(route(path, "post", "addTo" + id, "Insert into its " + link.name()), target)
                    .fails(400, 403, 404, 409, 422);
        }
    }

    private Route route(String path, String method, String id, String summary) {
        Route route = new Route(
                paths.child(base + path), method, type.name(), names.operation(id.formatted(names.row(type))), summary);
        return path.startsWith("/{key}") ? route.takes(List.of(key())) : route;
    }

    private Route list(Route route, TypeModel of) {
        return route.takes("offset", "limit", "filter", "q", "count", "after")
                .takes(List.of(
                        text("sort", "Attributes, also through to-ones, joined by commas. A minus sorts descending.")))
                .takes(shape(of))
                .takes("format", "bom")
                .answers(200, "The page", names.page(of), List.of())
                .content(200, CSV, Node.ofType("string"));
    }

    private Route row(Route route, TypeModel of) {
        return route.takes(shape(of))
                .takes("ifNoneMatch")
                .answers(200, "The row", names.row(of), TAGGED)
                .answers(304, "The row still has that ETag");
    }

    private Route inserting(Route route, TypeModel of) {
        return route.takes(readBack(of))
                .takes("prefer")
                .body(JSON, Node.schemaRef(names.input(of)))
                .answers(201, "The stored graph", names.row(of), of.hasPrimaryKey() ? CREATED : List.of());
    }

    private Route changing(Route route) {
        return route.takes(readBack(type))
                .takes("ifMatch", "prefer")
                .body(JSON, Node.schemaRef(names.input(type)))
                .answers(200, "The stored graph", names.row(type), TAGGED);
    }

    private Node key() {
        return Node.of("name", "key")
                .put("in", "path")
                .put("required", true)
                .put("schema", Node.ofType("string"))
                .put(
                        "description",
                        quoted(type.key()) + (type.key().size() > 1 ? ", joined by commas." : ".")
                                + " A byte other than an ASCII letter, a digit, `_` or `-` is best written as `~` and two hex digits.");
    }

    private List<Node> readBack(TypeModel of) {
        return of.hasPrimaryKey() ? shape(of) : List.of();
    }

    private List<Node> shape(TypeModel of) {
        Node fields = text("fields", "The attributes to return, joined by commas. The primary key always comes.");
        return caller.links(of).isEmpty()
                ? List.of(fields)
                : List.of(
                        fields,
                        text(
                                "include",
                                "Relation paths, joined by commas. They start with " + quoted(caller.links(of)) + "."),
                        Node.ref("parameters", "nested"));
    }

    private List<Node> onConflict() {
        return List.of(
                text("onConflict", "The attributes of a unique key. A stored row with the same values is updated."));
    }

    private List<Node> cascade() {
        List<Link> links = caller.links(type).stream()
                .filter(link -> !link.owning() && caller.view().allows(written(link), Action.DELETE))
                .toList();
        return links.isEmpty()
                ? List.of()
                : List.of(text(
                        "cascade",
                        "Relation paths to delete along, joined by commas. They start with " + quoted(links) + "."));
    }

    /** The type whose rows come and go with the relation's members. */
    private static TypeModel written(Link link) {
        return (link.viaJunction() ? link.entry() : link).targetModel();
    }

    private boolean may(Action action) {
        return caller.view().allows(type, action);
    }

    private static Node text(String name, String description) {
        return Node.of("name", name)
                .put("in", "query")
                .put("description", description)
                .put("schema", Node.ofType("string"));
    }

    private static String quoted(List<? extends Member> members) {
        return members.stream().map(member -> "`" + member.name() + "`").collect(Collectors.joining(", "));
    }
}
