package dev.rowgraph.web.internal.rest;

import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.internal.csv.CsvImport;
import dev.rowgraph.web.internal.gateway.AddMembers;
import dev.rowgraph.web.internal.gateway.ApiOperation;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Change;
import dev.rowgraph.web.internal.gateway.Delete;
import dev.rowgraph.web.internal.gateway.DeleteMatching;
import dev.rowgraph.web.internal.gateway.Insert;
import dev.rowgraph.web.internal.gateway.OperationKind;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.gateway.RowTags;
import dev.rowgraph.web.internal.gateway.Shape;
import dev.rowgraph.web.internal.gateway.UpdateMatching;
import dev.rowgraph.web.internal.gateway.Written;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.json.SentGraph;
import dev.rowgraph.web.internal.query.FilterParser;
import dev.rowgraph.web.internal.query.Parameters;
import dev.rowgraph.web.internal.query.ReadQuery;
import dev.rowgraph.web.internal.query.WriteParameters;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.rest.http.RequestBody;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Escapes;
import dev.rowgraph.web.internal.wire.KeyText;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import dev.rowgraph.web.internal.wire.json.JsonObject;
import java.io.OutputStream;
import java.util.List;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses a request for a write, and writes the result. */
record WriteRoutes(Caller caller, ApiRequest request, Resource resource) {
    /** Runs one of the routes, with what all of them share. */
    ApiResponse answer(Supplier<ApiResponse> route) {
        if (resource.scope() != OperationKind.Scope.ROW) {
            request.precondition().requireNone();
        }
        ApiResponse response = route.get();
        return request.acknowledge(request.prefersMinimal() ? response.withoutBody() : response);
    }

    ApiResponse insert() {
        List<Field> upsertKey = WriteParameters.onConflict(caller, resource.type(), request.parameters());
        RequestBody.Csv csv = request.body().csv();
        if (csv != null) {
            return count(
                    201,
                    CsvImport.run(
                            caller, resource.type(), upsertKey, request.parameters(), csv.bytes(), csv.charset()));
        }
        return write(
                SentGraph.Form.INSERT,
                request.parameters().without("onConflict"),
                (input, readBack) -> new Insert(resource.type(), upsertKey, input, readBack));
    }

    ApiResponse addMembers() {
        return write(
                SentGraph.Form.INSERT,
                request.parameters(),
                (input, readBack) -> new AddMembers(resource, input, readBack));
    }

    ApiResponse change(boolean replace) {
        return write(
                SentGraph.Form.MERGE,
                request.parameters(),
                (input, readBack) -> new Change(resource, replace, request.precondition(), input, readBack));
    }

    ApiResponse delete() {
        request.parameters().allowOnly("cascade");
        caller.run(new Delete(resource, cascade(), request.precondition()));
        return ApiResponse.empty(204);
    }

    ApiResponse updateMatching() {
        request.parameters().allowOnly("filter");
        return count(200, caller.run(new UpdateMatching(resource.type(), filter(), body(SentGraph.Form.VALUES))));
    }

    ApiResponse deleteMatching() {
        request.parameters().allowOnly("filter", "cascade");
        return count(200, caller.run(new DeleteMatching(resource.type(), filter(), cascade())));
    }

    private Set<Link> cascade() {
        return WriteParameters.cascade(caller, resource.type(), request.parameters());
    }

    private Condition filter() {
        String filter = request.parameters().single("filter");
        if (filter == null) {
            throw ApiException.badRequest(
                    request.method() + " on a whole type needs a filter, so that no row is written by accident.");
        }
        return FilterParser.parse(caller, resource.type(), filter, "filter");
    }

    private SentGraph body(SentGraph.Form form) {
        return new SentGraph(caller, resource, form, request.body()::json, request.body()::isMergePatch);
    }

    private static ApiResponse count(int status, long rows) {
        return ApiResponse.json(status, JsonObject.of("count", rows));
    }

    /** Answers with the stored graph, or with the rows read back in the shape that the parameters ask for. */
    private ApiResponse write(
            SentGraph.Form form,
            Parameters parameters,
            BiFunction<SentGraph, @Nullable Select, ApiOperation<Written>> operation) {
        TypeModel type = resource.rowType();
        ReadQuery query = parameters.names().isEmpty() ? null : ReadQuery.ofRows(caller, type, parameters);
        if (query != null && !type.hasPrimaryKey()) {
            throw ApiException.badRequest(
                    type + " has no primary key, so its rows cannot be read back with parameters.");
        }
        SentGraph graph = body(form);
        boolean minimal = request.prefersMinimal();
        return caller.run(operation.apply(graph, query == null || minimal ? null : query.select()), written -> {
            List<Row> rows = written.readBack();
            JsonBody body =
                    query == null || rows == null ? graph::writeStored : readBack(rows, query.shape(), graph.isArray());
            if (!minimal && caller.derivesValues()) {
                // If a derivation fails, it must do so while the write can still be undone.
                body.writeTo(OutputStream.nullOutputStream());
            }
            ApiResponse response = ApiResponse.json(written.created() ? 201 : 200, body);
            if (type.isInsertOnly()) {
                return response.withoutBody();
            }
            return graph.isArray() || !type.hasPrimaryKey() ? response : identify(response, written);
        });
    }

    private static JsonBody readBack(List<Row> rows, Shape shape, boolean array) {
        return json -> {
            RowWriter writer = new RowWriter(json);
            if (array) {
                json.writeStartObject();
                writer.items(rows, row -> writer.row(row, shape));
                json.writeEndObject();
            } else {
                writer.row(rows.get(0), shape);
            }
        };
    }

    private ApiResponse identify(ApiResponse response, Written written) {
        Row row = written.roots().get(0);
        ApiResponse tagged = response.header("ETag", RowTags.of(caller, row));
        String path = "/" + Escapes.encode(row.model().name(), '%') + "/" + KeyText.format(row.key());
        return written.created()
                ? tagged.header("Location", request.server().get() + request.basePath() + path)
                : tagged;
    }
}
