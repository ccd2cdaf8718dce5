package dev.rowgraph.web;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.internal.rest.events.Subscribers;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.TestServer;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

@Timeout(60)
class EventStreamTest {
    private static final Duration LONG = Duration.ofMinutes(5);

    private final Notes notes = new Notes(TestDatabase.H2);
    private final List<Socket> sockets = new ArrayList<>();
    private final Subscribers subscribers =
            new Subscribers(new Subscribers.Times(Duration.ofMillis(10), LONG, Duration.ofSeconds(1), LONG));
    private final Api api = notes.forOwners().serve(subscribers);

    @AfterEach
    void close() throws IOException {
        subscribers.close();
        for (Socket socket : sockets) {
            socket.close();
        }
        notes.close();
    }

    /** HTTP 1.0 spares the test the chunks. It returns once the server has said where the stream starts. */
    private BufferedReader subscribe(String query, String headers) throws IOException {
        Socket socket = new Socket();
        sockets.add(socket);
        socket.setSoTimeout(20_000);
        socket.connect(new InetSocketAddress(InetAddress.getLoopbackAddress(), TestServer.port()));
        socket.getOutputStream()
                .write(("GET /entities/@changes" + query + " HTTP/1.0\r\nAccept: text/event-stream\r\n" + headers
                                + "\r\n")
                        .getBytes(StandardCharsets.UTF_8));
        BufferedReader events =
                new BufferedReader(new InputStreamReader(socket.getInputStream(), StandardCharsets.UTF_8));
        assertThat(next(events, "Content-Type: ")).startsWith("text/event-stream");
        next(events, "retry: ");
        return events;
    }

    private static String next(BufferedReader events, String field) throws IOException {
        String line;
        do {
            line = requireNonNull(events.readLine(), "the stream has ended");
        } while (!line.startsWith(field));
        return line.substring(field.length());
    }

    private void awaitSubscribers(int count) {
        while (subscribers.count() != count && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(10_000_000);
        }
    }

    @Test
    void eventsStartNowAndResumeAfterTheLastOne() throws IOException {
        api.post("folder", "[{'id': 1, 'owner': 'ann'}, {'id': 2, 'owner': 'bob'}]")
                .ok();
        BufferedReader ann = subscribe("?types=note", "X-User: ann\r\n");
        assertThat(next(ann, "id: ")).isEqualTo("2");

        api.post("note", "[{'id': 1, 'folderId': 2, 'body': 'for bob'}, {'id': 2, 'folderId': 1, 'body': 'a\\nb'}]")
                .ok();
        assertThat(next(ann, "data: ")).contains("\"cursor\":\"4\"", "a\\nb").doesNotContain("secret");
        assertThat(next(subscribe("?after=0", "Last-Event-ID: 2\r\n"), "data: "))
                .contains("for bob");
        api.with("Accept", "text/event-stream")
                .with("Last-Event-ID", "9")
                .get("@changes")
                .problem(410, "cursor-expired");

        subscribers.close();
        assertThat(ann.lines()).noneMatch(line -> line.startsWith("data"));
    }

    @Test
    void aThousandSubscribersShareOneThreadAndOneRead() throws IOException {
        List<BufferedReader> all = new ArrayList<>();
        for (int i = 0; i < 1000; i++) {
            all.add(subscribe("", ""));
        }
        awaitSubscribers(1000);
        assertThat(Thread.activeCount()).isLessThan(300);

        Recording sent = notes.database.record(() -> {
            notes.store.insert(notes.note(1, "to all"));
            assertThat(all)
                    .allSatisfy(events -> assertThat(next(events, "data: ")).contains("to all"));
        });
        assertThat(sent.statements())
                .filteredOn(sql -> sql.contains("type_name in"))
                .hasSizeBetween(1, 3);
    }

    @Test
    void oneThatStopsReadingIsDroppedWhileTheOthersGoOn() throws IOException {
        subscribe("", "");
        BufferedReader reading = subscribe("", "");
        awaitSubscribers(2);

        // More than the sockets' buffers hold.
        int count = 2500;
        notes.store.insertAll(IntStream.range(0, count)
                .mapToObj(id -> notes.note(id, "x".repeat(4000)))
                .toList());
        for (int id = 0; id < count; id++) {
            assertThat(next(reading, "data: ")).contains("\"key\":{\"id\":" + id + "}");
        }
        awaitSubscribers(1);
        notes.store.insert(notes.note(count, "still served"));
        assertThat(next(reading, "data: ")).contains("still served");
    }
}
