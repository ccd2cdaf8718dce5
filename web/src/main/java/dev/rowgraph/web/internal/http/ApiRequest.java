package dev.rowgraph.web.internal.http;

import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A request, or one operation of a batch.
 *
 * @param segments the path below the API's own, still percent-encoded
 * @param headers gives a header's values joined by commas, or null
 * @param server the application's address as the client sees it, with the context path
 * @param basePath the API's path below that
 */
public record ApiRequest(
        String method,
        List<String> segments,
        Parameters parameters,
        Function<String, @Nullable String> headers,
        RequestBody body,
        Supplier<String> server,
        String basePath) {
    /** Splits a path that is empty or starts with a slash. One trailing slash makes no difference. */
    public static List<String> segments(String path) {
        String trimmed = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
        return trimmed.isEmpty() ? List.of() : List.of(trimmed.substring(1).split("/", -1));
    }

    public @Nullable String header(String name) {
        return headers.apply(name);
    }

    /** Whether the Prefer header holds this preference. */
    public boolean prefers(String preference) {
        String header = header("Prefer");
        return header != null
                && Stream.of(header.split("[,;]"))
                        .anyMatch(each -> each.replaceAll("[\\s\"]", "").equalsIgnoreCase(preference));
    }
}
