package dev.rowgraph.web.internal.rest;

import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.gateway.Restore;
import dev.rowgraph.web.internal.gateway.RowTags;
import dev.rowgraph.web.internal.json.RowWriter;
import dev.rowgraph.web.internal.query.ReadQuery;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.wire.json.JsonBody;

/** Parses a request to bring a deleted row back, and answers with the row. */
record RestoreRoute(Caller caller, ApiRequest request, Resource resource) {
    ApiResponse restore() {
        request.precondition().requireNone();
        ReadQuery query = ReadQuery.ofRows(caller, resource.type(), request.parameters());
        return caller.run(new Restore(resource, query.select()), row -> {
            // Written at once, so that a derivation which fails undoes the restore.
            JsonBody body = json -> new RowWriter(json).row(row, query.shape());
            return ApiResponse.json(200, body.rendered()).header("ETag", RowTags.of(caller, row));
        });
    }
}
