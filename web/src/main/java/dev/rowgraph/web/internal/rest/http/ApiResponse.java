package dev.rowgraph.web.internal.rest.http;

import dev.rowgraph.web.internal.wire.Content;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** @param contentType null, as the content is, for a response without a body */
public record ApiResponse(
        int status,
        Map<String, String> headers,
        @Nullable String contentType,
        @Nullable Content content) {
    public static ApiResponse json(int status, JsonBody body) {
        return new ApiResponse(status, Map.of(), "application/json", body);
    }

    public static ApiResponse empty(int status) {
        return new ApiResponse(status, Map.of(), null, null);
    }

    public ApiResponse header(String name, String value) {
        Map<String, String> more = new LinkedHashMap<>(headers);
        more.put(name, value);
        return new ApiResponse(status, more, contentType, content);
    }

    public ApiResponse withoutBody() {
        return new ApiResponse(status, headers, null, null);
    }
}
