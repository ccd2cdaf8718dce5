package dev.rowgraph.web.testing;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.web.internal.wire.Escapes;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublisher;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * A client of the test server.
 *
 * <pre>{@code
 * Api api = Api.over(store).hidden("staff.password").serve();
 * api.as("ann").post("artist", "{'name': 'Nova'}").expect(201);
 * assertThat(api.get("artist?sort=name").pluck("name")).containsExactly("Nova");
 * }</pre>
 *
 * Paths start below {@code /entities/}, and what a URL cannot hold is percent-encoded. In a JSON body that is given as
 * text, apostrophes stand for double quotes.
 */
public final class Api {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
    private static final Pattern NOT_IN_A_URL = Pattern.compile("[^\\w.~!$&'()*+,;=:@/?%-]+|%(?!\\p{XDigit}{2})");

    private final Map<String, String> headers;

    Api(Map<String, String> headers) {
        this.headers = headers;
    }

    public static ApiSetup over(JdbcEntityStore store) {
        return new ApiSetup(store);
    }

    /** The API's own address, without a trailing slash. */
    public URI url() {
        return URI.create(TestServer.origin() + "/entities");
    }

    /** A client that also sends this header. */
    public Api with(String header, String value) {
        Map<String, String> more = new HashMap<>(headers);
        more.put(header, value);
        return new Api(more);
    }

    /** A client that is logged in. */
    public Api as(String user) {
        return with(TestServer.USER, user);
    }

    public Reply get(String path) {
        return send("GET", path);
    }

    public Reply delete(String path) {
        return send("DELETE", path);
    }

    public Reply post(String path, String json) {
        return send("POST", path, json);
    }

    public Reply put(String path, String json) {
        return send("PUT", path, json);
    }

    public Reply patch(String path, String json) {
        return send("PATCH", path, json);
    }

    /** Posts these operations as a batch. */
    public Reply batch(String... operations) {
        return post("", "{'operations': [" + String.join(",", operations) + "]}");
    }

    public Reply send(String method, String path) {
        return send(method, path, BodyPublishers.noBody());
    }

    public Reply send(String method, String path, String json) {
        return send(method, path, "application/json", json.replace('\'', '"').getBytes(StandardCharsets.UTF_8));
    }

    public Reply send(String method, String path, String contentType, byte[] body) {
        return with("Content-Type", headers.getOrDefault("Content-Type", contentType))
                .send(method, path, BodyPublishers.ofByteArray(body));
    }

    public Reply send(String method, String path, BodyPublisher body) {
        String encoded = NOT_IN_A_URL.matcher(path).replaceAll(found -> Escapes.encode(found.group(), '%'));
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(url() + (path.isEmpty() ? "" : "/" + encoded)))
                .timeout(Duration.ofMinutes(1))
                .method(method, body);
        headers.forEach(request::header);
        try {
            return new Reply(CLIENT.send(request.build(), BodyHandlers.ofByteArray()));
        } catch (IOException failure) {
            throw new UncheckedIOException(method + " " + path, failure);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException(interrupted);
        }
    }
}
