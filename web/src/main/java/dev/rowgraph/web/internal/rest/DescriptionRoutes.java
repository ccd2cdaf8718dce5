package dev.rowgraph.web.internal.rest;

import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.gateway.Caller;
import dev.rowgraph.web.internal.json.Description;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.internal.rest.http.ApiResponse;
import dev.rowgraph.web.internal.rest.http.Route;
import dev.rowgraph.web.internal.rest.openapi.OpenApi;
import dev.rowgraph.web.internal.wire.Content;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.springframework.util.DigestUtils;

/** Answers with the description or the OpenAPI document. Each is made once for callers with the same rights. */
record DescriptionRoutes(Caller caller, ApiRequest request) {
    /** The heap that making a document needs for the rules and names of each type. */
    private static final int MEMORY_PER_TYPE = 4096;

    /** Compressed, since it repeats itself so much that a large schema's then takes a few megabytes. */
    private record Document(String tag, Content content) {
        static Document of(JsonBody json) {
            ByteArrayOutputStream compressed = new ByteArrayOutputStream();
            try (OutputStream out = new GZIPOutputStream(compressed)) {
                json.writeTo(out);
            } catch (IOException impossible) {
                throw new UncheckedIOException(impossible);
            }
            byte[] bytes = compressed.toByteArray();
            return new Document('"' + DigestUtils.md5DigestAsHex(bytes) + '"', out -> {
                try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
                    in.transferTo(out);
                }
            });
        }
    }

    ApiResponse answer(Route route) {
        request.parameters().allowOnly("types");
        List<TypeModel> visible = caller.schema().types();
        Set<TypeModel> named =
                request.parameters().list("types").stream().map(caller::type).collect(Collectors.toSet());
        List<TypeModel> types = named.isEmpty()
                ? visible
                : visible.stream().filter(named::contains).toList();
        boolean openApi = route.equals(Route.OPENAPI);
        String server = openApi ? request.server().get() : "";
        Document document = caller.shared(List.of(route, server, request.basePath(), named), Document.class, () -> {
            caller.allowance().expect((long) MEMORY_PER_TYPE * visible.size());
            return Document.of(
                    openApi ? OpenApi.of(caller, types, server, request.basePath()) : Description.of(caller, types));
        });
        ApiResponse response = request.precondition().knows(document.tag())
                ? ApiResponse.empty(304)
                : new ApiResponse(200, Map.of(), "application/json", document.content());
        return response.header("ETag", document.tag());
    }
}
