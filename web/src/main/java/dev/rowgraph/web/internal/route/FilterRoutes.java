package dev.rowgraph.web.internal.route;

import dev.rowgraph.Column;
import dev.rowgraph.Relation;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.internal.query.UpdateSpec;
import dev.rowgraph.internal.type.Misfit;
import dev.rowgraph.query.Condition;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.ApiRequest;
import dev.rowgraph.web.internal.http.ApiResponse;
import dev.rowgraph.web.internal.http.JsonBody;
import dev.rowgraph.web.internal.http.Problem;
import dev.rowgraph.web.internal.json.NamedRows;
import dev.rowgraph.web.internal.json.SentGraph;
import dev.rowgraph.web.internal.json.SentRow;
import dev.rowgraph.web.internal.query.FilterParser;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** The writes of every row that matches a filter. */
final class FilterRoutes {
    private final Caller caller;
    private final ApiRequest request;
    private final TypeModel type;
    private final NamedRows named;

    FilterRoutes(Caller caller, ApiRequest request, TypeModel type, NamedRows named) {
        this.caller = caller;
        this.request = request;
        this.type = type;
        this.named = named;
    }

    ApiResponse update() {
        request.parameters().allowOnly("filter");
        Condition condition = filter();
        SentGraph graph = SentGraph.read(caller, type, request.body(), named, true);
        SentRow sent = graph.roots().get(0);
        if (sent.hasMoreThanValues()) {
            graph.reject(
                    "", "misplaced", "may hold only attributes in a change by filter, no relations and no @ members");
        }
        Map<Column<?>, @Nullable Object> values = new LinkedHashMap<>();
        Map<Column<?>, UnaryOperator<@Nullable Object>> patches = new LinkedHashMap<>();
        for (Field field : type.storedFields()) {
            if (sent.patches().containsKey(field)) {
                patches.put(field.columnHandle(), sent.patches().get(field));
            } else if (sent.row().value(field) instanceof Misfit misfit) {
                graph.reject("/" + field.name().replace('.', '/'), "type", misfit.reason());
            } else if (sent.row().has(field)) {
                values.put(field.columnHandle(), sent.row().value(field));
            }
        }
        graph.throwIfInvalid();
        return count(caller.store().update(new UpdateSpec(type.type(), condition, values, Map.of(), patches)));
    }

    ApiResponse delete() {
        request.parameters().allowOnly("filter", "cascade");
        Condition condition = filter();
        Relation<?>[] cascade = WriteParameters.cascade(caller, type, request.parameters()).stream()
                .map(Link::handle)
                .toArray(Relation<?>[]::new);
        return count(caller.store().delete(type.type(), condition, cascade));
    }

    private Condition filter() {
        String filter = request.parameters().single("filter");
        if (filter == null) {
            throw Problem.badRequest(
                    request.method() + " on a whole type needs a filter, so that no row is written by accident.");
        }
        return FilterParser.parse(caller, type, filter, "filter");
    }

    private static ApiResponse count(long rows) {
        return ApiResponse.json(200, JsonBody.of(Map.of("count", rows)));
    }
}
