package dev.rowgraph.internal.type;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class JsonSyntaxTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1",
                " -0.5e+3 ",
                "\"a\\u00e9\\n\"",
                "[]",
                "{}",
                "[[],{},null]",
                "{\"a\": {\"b\": [1, true]}, \"c\": 2}"
            })
    void accepts(String text) {
        assertThat(JsonSyntax.isValid(text)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "01",
                "1 2",
                "[1,]",
                "[1}",
                "{\"a\"}",
                "{a:1}",
                "{\"a\":1,}",
                "\"\\x\"",
                "\"\n\"",
                "[",
                "1],[2",
                "NaN"
            })
    void refuses(String text) {
        assertThat(JsonSyntax.isValid(text)).isFalse();
    }

    @Test
    void needsNoStackForDepthOrLength() {
        assertThat(JsonSyntax.isValid("[".repeat(50_000) + '"' + "a\\n".repeat(50_000) + '"' + "]".repeat(50_000)))
                .isTrue();
    }
}
