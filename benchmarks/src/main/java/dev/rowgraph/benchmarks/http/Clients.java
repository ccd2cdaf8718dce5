package dev.rowgraph.benchmarks.http;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;

/** Connections that each send the next request as soon as they have the answer to the last. */
final class Clients implements AutoCloseable {
    static final int CONNECTIONS = 4;

    private final ExecutorService threads = Executors.newFixedThreadPool(CONNECTIONS);
    private final List<Connection> connections;

    Clients(int port) {
        connections =
                Stream.generate(() -> new Connection(port)).limit(CONNECTIONS).toList();
    }

    byte[] sendOnce(byte[] request) {
        return connections.get(0).send(request);
    }

    /** Returns the number of bytes in the answers. */
    long send(byte[] request, int timesEach) {
        List<CompletableFuture<Long>> running = connections.stream()
                .map(connection -> CompletableFuture.supplyAsync(
                        () -> {
                            long bytes = 0;
                            for (int i = 0; i < timesEach; i++) {
                                bytes += connection.send(request).length;
                            }
                            return bytes;
                        },
                        threads))
                .toList();
        return running.stream().mapToLong(CompletableFuture::join).sum();
    }

    @Override
    public void close() {
        threads.shutdown();
        try {
            for (Connection connection : connections) {
                connection.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
