package dev.rowgraph.testkit;

import dev.rowgraph.Beta;
import dev.rowgraph.testkit.internal.SweepClient;
import dev.rowgraph.testkit.internal.TypeSweep;
import java.net.URI;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;

/**
 * Tries every type of a running HTTP API, as its description offers it. It lists and counts the rows, filters and sorts
 * by each attribute, includes each relation, and exports CSV. It needs Jackson, which the starter brings.
 *
 * <pre>{@code
 * ApiSweep.of(URI.create("http://localhost:8080/entities")).testAll();
 * }</pre>
 *
 * <p>Instances are immutable.
 *
 * @since 1.1
 */
@Beta
public final class ApiSweep {
    private final URI api;
    private final Map<String, String> headers;
    private final boolean writes;

    private ApiSweep(URI api, Map<String, String> headers, boolean writes) {
        this.api = api;
        this.headers = headers;
        this.writes = writes;
    }

    /** @param api where the API is served, with its path */
    public static ApiSweep of(URI api) {
        return new ApiSweep(api, Map.of(), false);
    }

    /** Sends this header with each request, such as {@code Authorization}. */
    public ApiSweep header(String name, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(name, value);
        return new ApiSweep(api, more, writes);
    }

    /**
     * Also sends a row back as JSON and as CSV, and inserts and deletes a new one. These writes are committed and run
     * triggers and listeners, so use a copy of the database.
     */
    public ApiSweep withWrites() {
        return new ApiSweep(api, headers, true);
    }

    /** @throws AssertionError with a line for each request that failed */
    public void testAll() {
        require(types().stream().flatMap(type -> type.run(writes).stream()).toList());
    }

    /** A test for each type, for a {@code @TestFactory}. */
    public Stream<DynamicTest> tests() {
        return DynamicTest.stream(types().stream(), TypeSweep::name, type -> require(type.run(writes)));
    }

    private List<TypeSweep> types() {
        return TypeSweep.all(new SweepClient(api, headers));
    }

    private static void require(List<String> failures) {
        if (!failures.isEmpty()) {
            throw new AssertionError(failures.size() + " requests failed:\n  - " + String.join("\n  - ", failures));
        }
    }
}
