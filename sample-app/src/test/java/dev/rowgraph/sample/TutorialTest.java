package dev.rowgraph.sample;

import static org.assertj.core.api.Assertions.assertThat;

import com.example.music.MusicApplication;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.json.JSONException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.skyscreamer.jsonassert.JSONAssert;
import org.skyscreamer.jsonassert.JSONCompareMode;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;

/** Starts the tutorial's application on the page's own schema and properties, and sends the page's requests. */
class TutorialTest {
    private static final Pattern REQUEST = Pattern.compile(
            "(?s)```sh\ncurl '?localhost:8080([^' \n]+)'?(?: -H '[^']*' -d '([^']*)')?\n```(?:\n```json\n(.*?)```)?");

    private static String block(String page, String language) {
        int start = page.indexOf('\n', page.indexOf("```" + language));
        return page.substring(start, page.indexOf("```", start));
    }

    @Test
    void everyRequestGetsTheAnswerThatThePageShows(@TempDir Path folder) throws Exception {
        String page = Files.readString(Path.of("../docs/tutorial.md")).replace("\r", "");
        Files.writeString(folder.resolve("V1__music.sql"), block(page, "sql"));
        Path properties = Files.writeString(folder.resolve("application.properties"), block(page, "properties"));
        List<MatchResult> requests = REQUEST.matcher(page).results().toList();
        assertThat(requests)
                .hasSameSizeAs(
                        page.lines().filter(line -> line.startsWith("curl")).toList());

        try (ConfigurableApplicationContext application = SpringApplication.run(
                MusicApplication.class,
                "--spring.config.location=" + properties.toUri(),
                "--spring.flyway.locations=filesystem:" + folder,
                "--spring.main.banner-mode=off",
                "--server.port=0")) {
            for (MatchResult request : requests) {
                check("http://127.0.0.1:" + application.getEnvironment().getProperty("local.server.port"), request);
            }
        }
    }

    private static void check(String server, MatchResult shown)
            throws IOException, InterruptedException, JSONException {
        HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(server + shown.group(1)));
        if (shown.group(2) != null) {
            request.header("Content-Type", "application/json")
                    .POST(HttpRequest.BodyPublishers.ofString(shown.group(2)));
        }
        HttpResponse<String> response =
                HttpClient.newHttpClient().send(request.build(), HttpResponse.BodyHandlers.ofString());
        if (shown.group(3) == null) {
            assertThat(response.statusCode()).as(response.body()).isBetween(200, 201);
        } else {
            JSONCompareMode mode = response.statusCode() == 200 ? JSONCompareMode.STRICT : JSONCompareMode.STRICT_ORDER;
            JSONAssert.assertEquals(response.body(), shown.group(3), response.body(), mode);
        }
    }
}
