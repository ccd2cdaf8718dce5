package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Music;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Sends the costliest requests that the default limits let in, to a JVM of its own with 256 MB. */
class SmallHeapTest {
    private static final int NEARLY_THE_LARGEST_BODY = 16_000_000;

    @Test
    void requestsPastALimitAreRefusedWithoutExhaustingIt(@TempDir Path folder) throws Exception {
        Path log = folder.resolve("log");
        Process server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Xmx256m",
                        "-XX:+ExitOnOutOfMemoryError",
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        Requests.class.getName())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(server.waitFor(3, TimeUnit.MINUTES)).isTrue();
            assertThat(server.exitValue())
                    .as(new String(Files.readAllBytes(log), StandardCharsets.UTF_8))
                    .isZero();
        } finally {
            server.destroyForcibly();
        }
    }

    static final class Requests {
        private Requests() {}

        public static void main(String[] args) {
            // The server's threads would keep the JVM alive.
            Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> {
                Throwable cause = failure.getCause();
                System.err.println(failure + (cause == null ? "" : " from " + cause));
                Runtime.getRuntime().halt(1);
            });
            Music music = Music.on(TestDatabase.H2);
            music.database()
                    .run("insert into track (name, genre_code) select 'Filler', 'amb' from system_range(1, 1000)");
            Api api = Api.over(music.store()).serve();

            api.get("track?limit=1000&genre.tracks.limit=1000&genre.tracks.genre.tracks.limit=1000")
                    .problem(400, "limit-exceeded", "max-rows");
            api.post("play", filled("[", "{},", "{}]")).problem(400, "limit-exceeded", "max-rows");
            api.post("specimen", filled("{'numbers': [", "1,", "1]}")).problem(400, "limit-exceeded", "max-rows");
            api.post("specimen", filled("{'doc': ", "[", "")).problem(400, "limit-exceeded", "max-body-nesting");
            api.post("specimen", filled("{'big': ", "9", "}")).invalid("/id", "/big");
            api.post("specimen", filled("{'", "x", "': 1}")).problem(400, "bad-request", "2000 characters");
            api.post("track/query", filled("{'filter': '", "(", "'}"))
                    .problem(400, "limit-exceeded", "max-filter-length");
            api.post("track/query", filled("{'fields': [", "'" + "id,".repeat(30_000) + "id',", "'id']}"))
                    .problem(400, "limit-exceeded");
            api.post("", filled("{'operations': [", "{'method': 'POST', 'path': '/play'},", "{}]}"))
                    .problem(400, "limit-exceeded");
            api.post("play", " ".repeat(20_000_000)).problem(413, "limit-exceeded", "max-body-size");
            api.get("artist/1").ok();
            System.exit(0);
        }

        private static String filled(String start, String repeated, String end) {
            return start + repeated.repeat(NEARLY_THE_LARGEST_BODY / repeated.length()) + end;
        }
    }
}
