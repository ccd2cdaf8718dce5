package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.internal.http.ErrorCode;
import dev.rowgraph.web.internal.http.Limit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Keeps the manual's tables complete. */
class HttpManualTest {
    private static String page(String name) throws IOException {
        return Files.readString(Path.of("..", "docs", name));
    }

    @Test
    void everyErrorCodeHasARowWithItsStatus() throws IOException {
        assertThat(page("http-errors.md"))
                .contains(Stream.of(ErrorCode.values())
                        .map(code -> "| " + code.status() + " | `" + code.code() + "` |")
                        .toList());
    }

    @Test
    void everyLimitHasARow() throws IOException {
        assertThat(page("http-errors.md"))
                .contains(Stream.of(Limit.values())
                        .map(limit -> "| `" + limit.property().replace("rowgraph.rest.", "") + "` |")
                        .toList());
    }
}
