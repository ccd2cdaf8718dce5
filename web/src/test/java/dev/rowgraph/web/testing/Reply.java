package dev.rowgraph.web.testing;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.internal.wire.ApiException;
import java.net.http.HttpResponse;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.cfg.JsonNodeFeature;
import tools.jackson.databind.json.JsonMapper;

/** An answer of the test server. Its checks name the request and show the body when they fail. */
public record Reply(HttpResponse<byte[]> response) {
    /** Keeps every digit of a number. */
    public static final JsonMapper JSON = JsonMapper.builder()
            .enable(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
            .disable(JsonNodeFeature.STRIP_TRAILING_BIGDECIMAL_ZEROES)
            .build();

    public int status() {
        return response.statusCode();
    }

    public @Nullable String header(String name) {
        return response.headers().firstValue(name).orElse(null);
    }

    public String text() {
        return new String(response.body(), StandardCharsets.UTF_8);
    }

    public JsonNode json() {
        return JSON.readTree(response.body());
    }

    public Reply expect(int status) {
        assertThat(status()).as("%s", this).isEqualTo(status);
        return this;
    }

    /** Checks for a success. */
    public Reply ok() {
        assertThat(status()).as("%s", this).isBetween(200, 299);
        return this;
    }

    /** Checks for a problem whose body holds all of these words. */
    public Reply problem(int status, String code, String... words) {
        expect(status);
        assertThat(header("Content-Type")).as("%s", this).startsWith("application/problem+json");
        assertThat(json().path("code").asString()).as("%s", this).isEqualTo(code);
        assertThat(List.of(words)).as("%s", this).allMatch(text()::contains);
        return this;
    }

    /** Checks for a 422 with errors at exactly these places. */
    public Reply invalid(String... pointers) {
        problem(422, "invalid");
        assertThat(json().path("errors").findValuesAsString("pointer"))
                .as("%s", this)
                .containsOnly(pointers);
        return this;
    }

    /** Checks for a success with exactly this JSON, in which apostrophes stand for double quotes. */
    public Reply is(String json) {
        return has("", json);
    }

    /** As {@link #is}, for the value at a JSON pointer. */
    public Reply has(String pointer, String json) {
        assertThat((Object) ok().json().at(pointer)).as("%s", this).isEqualTo(JSON.readTree(json.replace('\'', '"')));
        return this;
    }

    /** The value at a JSON pointer in a success, as text. */
    public String at(String pointer) {
        JsonNode value = ok().json().at(pointer);
        assertThat(value.isMissingNode())
                .as("%s is missing in %s", pointer, this)
                .isFalse();
        return text(value);
    }

    /** One attribute of each item of a success, as text. */
    public List<String> pluck(String attribute) {
        return pluck("", attribute);
    }

    /** As {@link #pluck(String)}, for the collection at a JSON pointer. */
    public List<String> pluck(String collection, String attribute) {
        return ok().json()
                .requiredAt(collection + "/items")
                .valueStream()
                .map(item -> text(item.requiredAt("/" + attribute)))
                .toList();
    }

    private static String text(JsonNode value) {
        return value.isString() ? value.asString() : value.toString();
    }

    @Override
    public String toString() {
        return ApiException.quote(response.request().method() + " "
                        + response.uri().toString().replace(TestServer.origin(), ""))
                + " gave " + status() + " " + text().substring(0, Math.min(text().length(), 1500));
    }
}
