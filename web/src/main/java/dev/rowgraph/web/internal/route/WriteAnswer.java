package dev.rowgraph.web.internal.route;

import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.Key;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.model.Origin;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.query.Condition;
import dev.rowgraph.web.internal.access.Caller;
import dev.rowgraph.web.internal.http.ApiRequest;
import dev.rowgraph.web.internal.http.ApiResponse;
import dev.rowgraph.web.internal.http.Escapes;
import dev.rowgraph.web.internal.http.JsonBody;
import dev.rowgraph.web.internal.http.KeyText;
import dev.rowgraph.web.internal.http.Parameters;
import dev.rowgraph.web.internal.http.Problem;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.json.SentGraph;
import dev.rowgraph.web.internal.query.ReadQuery;
import java.io.OutputStream;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The answer to a write: the stored graph, or the rows read back in the shape that the parameters ask for. */
final class WriteAnswer {
    private final Caller caller;
    private final ApiRequest request;
    private final TypeModel type;
    private final @Nullable ReadQuery readBack;

    /** Made before the write, so that a bad parameter costs nothing. */
    WriteAnswer(Caller caller, ApiRequest request, TypeModel type, Parameters parameters) {
        this.caller = caller;
        this.request = request;
        this.type = type;
        readBack = parameters.names().isEmpty() ? null : ReadQuery.ofRows(caller, type, parameters);
        if (readBack != null && !type.hasPrimaryKey()) {
            throw Problem.badRequest(type + " has no primary key, so its rows cannot be read back with parameters.");
        }
    }

    /** Must be called inside the write's transaction. */
    ApiResponse of(int status, SentGraph graph) {
        boolean minimal = request.prefers("return=minimal");
        JsonBody body = readBack == null || minimal ? graph.stored() : readBack(readBack, graph);
        if (!minimal && mayFailToRender()) {
            body.writeTo(OutputStream.nullOutputStream());
        }
        ApiResponse response = ApiResponse.json(status, body);
        if (graph.isArray() || !type.hasPrimaryKey()) {
            return response;
        }
        Row row = graph.rootRows().get(0);
        response = response.header("ETag", Preconditions.tag(caller, row));
        String location = request.server().get() + request.basePath() + "/" + Escapes.encode(type.name(), '%') + "/"
                + KeyText.format(row.key());
        return status == 201 ? response.header("Location", location) : response;
    }

    /** A derivation is the application's code. If it fails, it must do so while the write can still be undone. */
    private boolean mayFailToRender() {
        return caller.store().domain().models().stream()
                .flatMap(model -> model.fields().stream())
                .anyMatch(field -> field.origin() instanceof Origin.Derived);
    }

    private JsonBody readBack(ReadQuery query, SentGraph graph) {
        List<Key> keys = Entities.keys(graph.rootRows());
        Map<Key, Entity> rows =
                Entities.byKey(caller.store().select(query.select().where(Condition.keyIn(keys))));
        return json -> {
            RowWriter writer = new RowWriter(json);
            Consumer<Key> writeRow = key -> writer.row((Row) rows.get(key), query.shape());
            if (graph.isArray()) {
                json.writeStartObject();
                writer.items(keys, writeRow);
                json.writeEndObject();
            } else {
                writeRow.accept(keys.get(0));
            }
        };
    }
}
