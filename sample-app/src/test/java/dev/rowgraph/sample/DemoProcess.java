package dev.rowgraph.sample;

import static org.awaitility.Awaitility.await;

import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Pattern;

/** The sample's jar in a process of its own, as a newcomer starts it. */
final class DemoProcess implements AutoCloseable {

    private static final Pattern WELCOME = Pattern.compile("Open (http://127\\.0\\.0\\.1:\\d+)/ in a browser");
    private static final Pattern WORD = Pattern.compile("'([^']*)'|[^\\s\\\\]+");

    private final Process process;
    private final String origin;

    DemoProcess(Path folder, String... arguments) throws IOException {
        Path log = Files.createTempFile(folder, "sample", ".log");
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-jar",
                Path.of("target/sample-app.jar").toAbsolutePath().toString(),
                "--server.port=0"));
        command.addAll(List.of(arguments));
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile());
        process = builder.start();
        Runtime.getRuntime().addShutdownHook(new Thread(process::destroyForcibly));
        await().atMost(Duration.ofMinutes(2))
                .until(() -> !process.isAlive()
                        || WELCOME.matcher(Files.readString(log, StandardCharsets.ISO_8859_1))
                                .find());
        String output = Files.readString(log, StandardCharsets.ISO_8859_1);
        origin = WELCOME.matcher(output)
                .results()
                .findFirst()
                .orElseThrow(() -> new AssertionError(output))
                .group(1);
    }

    /** Runs a curl command as a page has it, on this process's port. */
    HttpResponse<String> curl(String command) {
        Iterator<String> words = WORD.matcher(command)
                .results()
                .skip(1)
                .map(word -> word.group(1) != null ? word.group(1) : word.group())
                .iterator();
        HttpRequest.Builder request = HttpRequest.newBuilder().version(HttpClient.Version.HTTP_1_1);
        String method = null;
        String body = null;
        while (words.hasNext()) {
            String word = words.next();
            switch (word) {
                case "-H" -> request.headers(words.next().split(": ", 2));
                case "-X" -> method = words.next();
                case "-d" -> body = words.next();
                default -> request.uri(URI.create(word.replace("localhost:8080", origin)));
            }
        }
        request.method(
                method != null ? method : body != null ? "POST" : "GET",
                body == null ? BodyPublishers.noBody() : BodyPublishers.ofString(body));
        return HttpClient.newHttpClient()
                .sendAsync(request.build(), BodyHandlers.ofString())
                .join();
    }

    /** As kill -9 does. */
    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }
}
