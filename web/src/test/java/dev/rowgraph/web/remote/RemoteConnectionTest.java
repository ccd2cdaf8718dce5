package dev.rowgraph.web.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpHandler;
import com.sun.net.httpserver.HttpServer;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.query.Select;
import dev.rowgraph.web.RemoteEntityStore;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.http.HttpClient;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.QueryTimeoutException;

/** A stand-in server that describes one type, and then misbehaves. */
class RemoteConnectionTest {
    private static final EntityType NOTE = EntityType.of("note");
    private static final String DESCRIPTION = """
            {"types": [{"name": "note", "key": ["id"], "operations": ["read", "insert"], "relations": [],
              "attributes": [{"name": "id", "type": "integer", "generated": true, "hasDefault": true}]}]}""";

    private final HttpServer server;
    private final String url;
    private final List<String> authorizations = new CopyOnWriteArrayList<>();
    private final AtomicInteger requests = new AtomicInteger();
    private volatile HttpHandler behaviour = answer(200, "application/json", "{\"items\": []}");

    RemoteConnectionTest() throws IOException {
        server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        url = "http://127.0.0.1:" + server.getAddress().getPort() + "/entities";
        server.createContext("/", exchange -> {
            exchange.getRequestBody().readAllBytes();
            authorizations.add(String.valueOf(exchange.getRequestHeaders().getFirst("Authorization")));
            if (exchange.getRequestMethod().equals("GET")
                    && exchange.getRequestURI().getPath().equals("/entities")) {
                answer(200, "application/json", DESCRIPTION).handle(exchange);
            } else {
                requests.incrementAndGet();
                behaviour.handle(exchange);
            }
        });
        server.start();
    }

    @AfterEach
    void stop() {
        server.stop(0);
    }

    private static HttpHandler answer(int status, String type, String body) {
        return exchange -> {
            exchange.getResponseHeaders().add("Content-Type", type);
            exchange.getResponseHeaders().add("Location", "/login");
            exchange.sendResponseHeaders(status, 0);
            exchange.getResponseBody().write(body.getBytes(StandardCharsets.UTF_8));
            exchange.close();
        };
    }

    private static HttpHandler unavailable(String more) {
        return answer(
                503,
                "application/problem+json",
                "{\"status\": 503, \"code\": \"unavailable\", \"detail\": \"Busy.\"" + more + "}");
    }

    /** The headers come, and the body never does. */
    private static void stall(HttpExchange exchange) throws IOException {
        exchange.getResponseHeaders().add("Content-Type", "application/json");
        exchange.sendResponseHeaders(200, 0);
        exchange.getResponseBody().flush();
    }

    static Stream<Arguments> failedWrites() {
        return Stream.of(
                Arguments.of("hangs up", (HttpHandler) HttpExchange::close, UnknownOutcomeException.class),
                Arguments.of("gateway", answer(504, "text/html", "<p>Late"), UnknownOutcomeException.class),
                Arguments.of(
                        "broken answer",
                        answer(200, "application/json", "{\"results\": [{\"bo"),
                        UnknownOutcomeException.class),
                Arguments.of(
                        "no rows",
                        answer(200, "application/json", "{\"results\": [{\"body\": {\"items\": []}}]}"),
                        UnknownOutcomeException.class),
                Arguments.of("commit lost", unavailable(", \"outcome\": \"unknown\""), UnknownOutcomeException.class),
                Arguments.of(
                        "timeout", unavailable(", \"limit\": \"rowgraph.rest.timeout\""), QueryTimeoutException.class),
                Arguments.of(
                        "timeout in release 1.0",
                        answer(503, "application/problem+json", """
                        {"status": 503, "code": "unavailable", "detail": "A statement took too long (rowgraph.rest.timeout)."}"""),
                        QueryTimeoutException.class),
                Arguments.of("database down", unavailable(""), DataAccessResourceFailureException.class),
                Arguments.of("redirect", answer(307, "text/html", ""), DataAccessResourceFailureException.class),
                Arguments.of("signed out", answer(401, "text/html", ""), PermissionDeniedDataAccessException.class));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("failedWrites")
    void aFailedWriteIsSentOnceAndLeavesTheEntityAlone(String name, HttpHandler misbehaviour, Class<?> expected) {
        EntityStore store = RemoteEntityStore.of(url);
        Entity note = store.domain().entity(NOTE).build();
        behaviour = misbehaviour;

        assertThatThrownBy(() -> store.insert(note)).as(name).isExactlyInstanceOf(expected);

        assertThat(requests).hasValue(1);
        assertThat(note.exists()).isFalse();
    }

    @Test
    void aStalledBodyTimesOut() {
        EntityStore store =
                RemoteEntityStore.builder(url).timeout(Duration.ofSeconds(2)).build();
        behaviour = RemoteConnectionTest::stall;

        assertThatThrownBy(() -> store.select(Select.from(NOTE).timeout(Duration.ofMillis(50))))
                .isInstanceOf(QueryTimeoutException.class)
                .hasMessageContaining("within 50 ms");
        assertThatThrownBy(() -> store.insert(store.domain().entity(NOTE).build()))
                .isInstanceOf(UnknownOutcomeException.class)
                .hasCauseInstanceOf(QueryTimeoutException.class);
    }

    @Test
    void aServerThatHasStoppedCannotHaveStoredAnything() {
        // A connection that is kept open would fail as a lost one.
        server.createContext("/entities", exchange -> {
            exchange.getResponseHeaders().add("Connection", "close");
            answer(200, "application/json", DESCRIPTION).handle(exchange);
        });
        EntityStore store = RemoteEntityStore.of(url);
        server.stop(0);

        assertThatThrownBy(() -> store.insert(store.domain().entity(NOTE).build()))
                .isExactlyInstanceOf(DataAccessResourceFailureException.class)
                .hasMessage(url + " cannot be reached.");
    }

    @Test
    void everyRequestIsSignedIn() {
        AtomicInteger tokens = new AtomicInteger();

        RemoteEntityStore.builder(url + "/").basicAuth("zoë", "a:b").build();
        RemoteEntityStore.builder(url)
                .bearerToken(() -> "t" + tokens.incrementAndGet())
                .build()
                .select(Select.from(NOTE));
        RemoteEntityStore.builder(url)
                .httpClient(HttpClient.newHttpClient())
                .onRequest(request -> request.header("Authorization", "own"))
                .build();

        assertThat(authorizations).containsExactly("Basic em/DqzphOmI=", "Bearer t1", "Bearer t2", "own");
    }

    @Test
    void aUrlOfSomethingElseIsExplained() {
        assertThatThrownBy(() -> RemoteEntityStore.of(url + "/note"))
                .hasMessageContaining("does not describe a Rowgraph API");
        behaviour = answer(302, "text/html", "");
        assertThatThrownBy(() -> RemoteEntityStore.of(url + "/note")).hasMessageContaining("a redirect to /login");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "localhost:8080",
                "ftp://127.0.0.1/x",
                "http://ada:secret@127.0.0.1/x",
                "http://127.0.0.1/x?secret",
                "http://a secret"
            })
    void aMalformedUrlIsRefusedWithoutBeingQuoted(String malformed) {
        assertThatThrownBy(() -> RemoteEntityStore.builder(malformed))
                .isInstanceOf(IllegalArgumentException.class)
                .hasMessageNotContaining("secret");
    }
}
