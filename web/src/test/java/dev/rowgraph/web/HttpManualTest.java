package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.internal.rest.http.Problem;
import dev.rowgraph.web.internal.wire.ErrorCode;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Music;
import dev.rowgraph.web.testing.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs the manual's requests, and keeps its tables complete. */
class HttpManualTest {
    private static final Pattern EXAMPLE =
            Pattern.compile("(?s)```http\\n(\\w+) /entities/?(\\S*)\\n(.*?)```(?:\\n```json\\n(.*?)```)?");

    private static String page(String name) throws IOException {
        return Files.readString(Path.of("..", "docs", name));
    }

    @ParameterizedTest
    @ValueSource(strings = {"http.md", "http-writing.md", "http-errors.md", "computing.md"})
    void everyRequestGetsTheAnswerThatIsShown(String name) throws IOException {
        List<MatchResult> examples = EXAMPLE.matcher(page(name)).results().toList();
        assertThat(examples).isNotEmpty();
        for (MatchResult example : examples) {
            Reply reply = Api.over(Music.on(TestDatabase.H2).store())
                    .serve()
                    .send(example.group(1), example.group(2), example.group(3));
            if (example.group(4) == null) {
                reply.ok();
            } else {
                assertThat((Object) reply.json()).isEqualTo(Reply.JSON.readTree(example.group(4)));
            }
        }
    }

    @Test
    void everyErrorCodeHasARowWithItsStatus() throws IOException {
        assertThat(page("http-errors.md"))
                .contains(Stream.of(ErrorCode.values())
                        .map(code -> "| " + Problem.status(code) + " | `" + code.code() + "` |")
                        .toList());
    }
}
