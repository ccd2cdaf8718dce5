package dev.rowgraph.web.internal.remote;

import static java.util.Objects.requireNonNullElse;

import dev.rowgraph.UnknownOutcomeException;
import dev.rowgraph.internal.model.TypeModel;
import dev.rowgraph.web.internal.wire.Escapes;
import dev.rowgraph.web.internal.wire.json.JsonBody;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.ConnectException;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.Map;
import java.util.StringJoiner;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.Consumer;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.DataAccessResourceFailureException;
import org.springframework.dao.InvalidDataAccessApiUsageException;
import org.springframework.dao.PermissionDeniedDataAccessException;
import org.springframework.dao.QueryTimeoutException;

/** Sends requests, each once, and returns the bodies of those that succeed. */
public final class Server {
    /** Proxies and servlet containers refuse long URLs, most from 8 KB. */
    private static final int LONGEST_URL = 2000;

    private final String base;
    private final HttpClient client;
    private final Duration timeout;
    private final Consumer<HttpRequest.Builder> customizer;

    public Server(URI url, HttpClient client, Duration timeout, Consumer<HttpRequest.Builder> customizer) {
        this.base = url.toString().replaceFirst("/+$", "");
        this.client = client;
        this.timeout = timeout;
        this.customizer = customizer;
    }

    static InvalidDataAccessApiUsageException unsupported(String feature) {
        return new InvalidDataAccessApiUsageException("The HTTP API cannot express " + feature + ".");
    }

    static String path(TypeModel type) {
        return "/" + Escapes.encode(type.name(), '%');
    }

    static String queryString(Map<String, String> parameters) {
        StringJoiner query = new StringJoiner("&", "?", "").setEmptyValue("");
        parameters.forEach((name, value) -> query.add(URLEncoder.encode(name, StandardCharsets.UTF_8) + "="
                + URLEncoder.encode(value, StandardCharsets.UTF_8)));
        return query.toString();
    }

    String description() {
        return send("", null, timeout, false);
    }

    /** A GET where that is possible, since firewalls and security rules know it for a read. */
    String page(TypeModel type, Map<String, String> parameters, @Nullable Duration ownTimeout) {
        String target = path(type) + queryString(parameters);
        Duration wait = requireNonNullElse(ownTimeout, timeout);
        return base.length() + target.length() <= LONGEST_URL
                ? send(target, null, wait, false)
                : send(path(type) + "/query", bytes(JsonBody.of(parameters)), wait, false);
    }

    String batch(byte[] body) {
        return send("", body, timeout, true);
    }

    static byte[] bytes(JsonBody body) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        body.writeTo(out);
        return out.toByteArray();
    }

    private String send(String target, byte @Nullable [] body, Duration wait, boolean writes) {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(base + target))
                .header("Accept", "application/json, application/problem+json");
        if (body != null) {
            request.header("Content-Type", "application/json").POST(HttpRequest.BodyPublishers.ofByteArray(body));
        }
        customizer.accept(request);
        HttpResponse<String> response = await(request.build(), wait, writes);
        String type = response.headers().firstValue("Content-Type").orElse("");
        int status = response.statusCode();
        if (status == 200 && type.startsWith("application/json")) {
            return response.body();
        }
        ReceivedProblem problem =
                type.startsWith("application/problem+json") ? ReceivedProblem.parse(response.body()) : null;
        throw problem != null ? problem : foreignAnswer(response, writes);
    }

    /** The request's own time-out would stop counting at the headers, so a body that stalls would block for ever. */
    private HttpResponse<String> await(HttpRequest request, Duration wait, boolean writes) {
        Future<HttpResponse<String>> answer =
                client.sendAsync(request, HttpResponse.BodyHandlers.ofString(StandardCharsets.UTF_8));
        DataAccessException failure;
        try {
            return answer.get(TimeUnit.NANOSECONDS.convert(wait), TimeUnit.NANOSECONDS);
        } catch (TimeoutException late) {
            failure = new QueryTimeoutException(base + " did not answer within " + wait.toMillis() + " ms.", late);
        } catch (InterruptedException interrupted) {
            Thread.currentThread().interrupt();
            failure = new DataAccessResourceFailureException("The wait for " + base + " was interrupted.", interrupted);
        } catch (ExecutionException failed) {
            Throwable cause = failed.getCause();
            if (cause instanceof ConnectException
                    || cause instanceof HttpConnectTimeoutException
                    || cause instanceof SSLHandshakeException) {
                throw new DataAccessResourceFailureException(base + " cannot be reached.", cause);
            }
            failure = new DataAccessResourceFailureException("The connection to " + base + " was lost.", cause);
        }
        answer.cancel(true);
        throw writes ? new UnknownOutcomeException(failure) : failure;
    }

    /** What a proxy, a login page or another application has said. */
    private DataAccessException foreignAnswer(HttpResponse<String> response, boolean writes) {
        int status = response.statusCode();
        String said = base + " answered with status " + status;
        if (status == 401 || status == 403) {
            String reason = said + (status == 401 ? ": the credentials are missing or wrong." : ": access is refused.");
            return new PermissionDeniedDataAccessException(reason, new IOException("HTTP status " + status));
        }
        DataAccessException failure = new DataAccessResourceFailureException(said
                + response.headers()
                        .firstValue("Location")
                        .map(location -> ", a redirect to " + location + ", which is not followed.")
                        .orElse(status >= 500 ? "." : ", and not as a Rowgraph API does."));
        return writes && (status >= 500 || status < 300) ? new UnknownOutcomeException(failure) : failure;
    }

    @Override
    public String toString() {
        return base;
    }
}
