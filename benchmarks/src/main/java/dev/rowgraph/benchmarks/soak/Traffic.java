package dev.rowgraph.benchmarks.soak;

import dev.rowgraph.benchmarks.Table;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One kind of request, and what became of it. Anything but an answer or a refusal that names its limit fails the soak. */
final class Traffic {
    private static final HttpClient CLIENT =
            HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

    private final String name;
    private final int clients;
    private final Duration pause;
    private final Turn turn;
    private final AtomicLong answered = new AtomicLong();
    private final AtomicLong refused = new AtomicLong();
    private final AtomicLong slowest = new AtomicLong();

    interface Turn {
        /** False if the request was refused. */
        boolean take() throws IOException, InterruptedException;
    }

    Traffic(String name, int clients, Duration pause, Turn turn) {
        this.name = name;
        this.clients = clients;
        this.pause = pause;
        this.turn = turn;
    }

    static HttpResponse<InputStream> open(String method, String url, String type, String body)
            throws IOException, InterruptedException {
        return CLIENT.send(
                HttpRequest.newBuilder(URI.create(url))
                        .timeout(Duration.ofMinutes(2))
                        .header("Content-Type", type)
                        .method(method, body.isEmpty() ? BodyPublishers.noBody() : BodyPublishers.ofString(body))
                        .build(),
                BodyHandlers.ofInputStream());
    }

    /** Reads the whole answer. False if it is a refusal. */
    static boolean succeeds(HttpResponse<InputStream> response) throws IOException {
        try (InputStream in = response.body()) {
            if (response.statusCode() < 300) {
                in.transferTo(OutputStream.nullOutputStream());
                return true;
            }
            String problem = new String(in.readAllBytes(), StandardCharsets.UTF_8);
            if (response.statusCode() == 500 || !problem.contains("\"limit\":\"rowgraph.rest.")) {
                throw new IllegalStateException(response + " " + problem);
            }
            return false;
        }
    }

    Stream<CompletableFuture<?>> start(long end, ExecutorService threads) {
        return IntStream.range(0, clients).mapToObj(client -> CompletableFuture.runAsync(() -> repeat(end), threads));
    }

    private void repeat(long end) {
        try {
            for (long start = System.nanoTime(); start - end < 0; start = System.nanoTime()) {
                (turn.take() ? answered : refused).incrementAndGet();
                slowest.accumulateAndGet(System.nanoTime() - start, Math::max);
                Thread.sleep(pause.toMillis());
            }
        } catch (IOException | InterruptedException failure) {
            throw new IllegalStateException(name + " failed", failure);
        }
    }

    List<String> result() {
        return List.of(
                name,
                String.valueOf(clients),
                answered.toString(),
                refused.toString(),
                Table.time(slowest.doubleValue()));
    }
}
