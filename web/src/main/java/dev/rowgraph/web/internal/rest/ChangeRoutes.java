package dev.rowgraph.web.internal.rest;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.internal.history.ChangePage;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.gateway.Feed;
import dev.rowgraph.web.internal.gateway.ReadChanges;
import dev.rowgraph.web.internal.gateway.ReadHistory;
import dev.rowgraph.web.internal.gateway.Resource;
import dev.rowgraph.web.internal.json.ChangeWriter;
import dev.rowgraph.web.internal.rest.events.EventStream;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.wire.ApiException;
import dev.rowgraph.web.internal.wire.Limit;
import dev.rowgraph.web.internal.wire.Limits;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Parses a request for a row's history or for the change feed, and writes the result. */
record ChangeRoutes(Caller caller, ApiRequest request) {
    private static final Pattern NUMBER = Pattern.compile("[0-9]{1,18}");
    private static final String NOW = "now";

    ApiResponse history(Resource resource) {
        request.parameters().allowOnly("after", "limit");
        int limit = limit();
        ChangePage page = caller.run(
                new ReadHistory(resource, position(request.parameters().single("after")), limit));
        return ApiResponse.json(200, ChangeWriter.page(page, limit, false));
    }

    ApiResponse feed() {
        request.parameters().allowOnly("types", "after", "limit");
        List<TypeModel> types =
                request.parameters().list("types").stream().map(this::type).toList();
        String after = request.parameters().single("after");
        String accept = request.header("Accept");
        ApiResponse response;
        if (accept != null && accept.toLowerCase(Locale.ROOT).contains(EventStream.TYPE)) {
            // A browser that connects again repeats its first URL, so the header comes first.
            String lastSeen = request.header("Last-Event-ID");
            String start = lastSeen != null && !lastSeen.isBlank() ? lastSeen.strip() : requireNonNullElse(after, NOW);
            response = new ApiResponse(
                    200,
                    Map.of("X-Accel-Buffering", "no"),
                    EventStream.TYPE,
                    new EventStream(read(types, start, EventStream.PAGE), Feed.of(caller)));
        } else {
            int limit = limit();
            response = ApiResponse.json(200, ChangeWriter.page(read(types, after, limit), limit, true));
        }
        return response.header("Vary", "Accept").header("Cache-Control", "no-store");
    }

    private ChangePage read(List<TypeModel> types, @Nullable String after, int limit) {
        return caller.run(new ReadChanges(types, NOW.equals(after) ? null : position(after), NOW.equals(after), limit));
    }

    private TypeModel type(String name) {
        TypeModel type = caller.schema().findType(name);
        if (type == null) {
            throw ApiException.badRequest("In types: there is no type " + ApiException.quote(name) + "."
                    + caller.schema().typeHint(name));
        }
        return type;
    }

    private static @Nullable Long position(@Nullable String cursor) {
        if (cursor != null && !NUMBER.matcher(cursor).matches()) {
            throw ApiException.badRequest(ApiException.quote(cursor) + " is no cursor of a change.");
        }
        return cursor == null ? null : Long.valueOf(cursor);
    }

    private int limit() {
        Limits limits = caller.limits();
        String text = request.parameters().single("limit");
        if (text != null && !NUMBER.matcher(text.strip()).matches()) {
            throw ApiException.badRequest(
                    "The parameter limit must be a whole number from 0, but is " + ApiException.quote(text) + ".");
        }
        long limit = text == null
                ? Math.min(limits.get(Limit.DEFAULT_LIMIT), limits.get(Limit.MAX_LIMIT))
                : Long.parseLong(text.strip());
        limits.check(Limit.MAX_LIMIT, limit, "The parameter limit");
        return (int) Math.min(limit, Integer.MAX_VALUE);
    }
}
