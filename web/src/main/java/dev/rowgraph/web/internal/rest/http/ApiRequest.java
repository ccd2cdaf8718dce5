package dev.rowgraph.web.internal.rest.http;

import dev.rowgraph.web.internal.gateway.Precondition;
import dev.rowgraph.web.internal.query.Parameters;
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
    private static final String MINIMAL = "return=minimal";

    /** Splits a path that is empty or starts with a slash. One trailing slash makes no difference. */
    public static List<String> segments(String path) {
        String trimmed = path.endsWith("/") ? path.substring(0, path.length() - 1) : path;
        return trimmed.isEmpty() ? List.of() : List.of(trimmed.substring(1).split("/", -1));
    }

    public @Nullable String header(String name) {
        return headers.apply(name);
    }

    /** Whether this is for the query route. With any other method, "query" is a key like any other. */
    public boolean isQuery() {
        return (method.equals(Route.QUERY.method()) || method.equals("OPTIONS"))
                && segments.size() == 2
                && segments.get(1).equals(Route.QUERY.suffix());
    }

    /** What If-Match and If-None-Match demand. Only the latter takes weak tags. */
    public Precondition precondition() {
        String known = header("If-None-Match");
        return new Precondition(tags(header("If-Match")), tags(known == null ? null : known.replace("W/\"", "\"")));
    }

    /** Some clients leave the quotes out. */
    private static @Nullable List<String> tags(@Nullable String header) {
        return header == null
                ? null
                : Stream.of(header.split(","))
                        .map(String::strip)
                        .map(tag -> tag.equals(Precondition.ANY) || tag.startsWith("\"") ? tag : '"' + tag + '"')
                        .toList();
    }

    /** Whether the Prefer header asks for an answer without a body. */
    public boolean prefersMinimal() {
        String header = header("Prefer");
        return header != null
                && Stream.of(header.split("[,;]"))
                        .anyMatch(each -> each.replaceAll("[\\s\"]", "").equalsIgnoreCase(MINIMAL));
    }

    /** Says in the answer to a write that the preference was followed, if there is one. */
    public ApiResponse acknowledge(ApiResponse response) {
        return prefersMinimal() ? response.header("Preference-Applied", MINIMAL) : response;
    }
}
