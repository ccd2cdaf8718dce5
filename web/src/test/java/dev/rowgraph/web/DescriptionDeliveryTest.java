package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;

class DescriptionDeliveryTest extends MusicTest {
    @Test
    void bothDocumentsCanBeAskedForByType() {
        JsonNode description = api.send("GET", "?types=genre,artist").ok().json();
        assertThat(description
                        .get("types")
                        .valueStream()
                        .map(type -> type.get("name").asString()))
                .containsExactly("artist", "genre");

        JsonNode openApi = api.get("openapi.json?types=genre").ok().json();
        assertThat(openApi.get("paths").propertyNames())
                .contains("/entities/genre")
                .doesNotContain("/entities/track");
        assertThat(openApi.findValuesAsString("$ref"))
                .isNotEmpty()
                .allSatisfy(ref -> assertThat(openApi.at(ref.substring(1)).isMissingNode())
                        .as(ref)
                        .isFalse());
        assertThat(openApi.at("/components/schemas").has("Play")).isFalse();

        setUp().expose("genre")
                .writable("genre")
                .serve()
                .get("openapi.json?types=artist")
                .problem(404, "not-found");
    }

    @Test
    void aKeptDocumentFollowsTheRulesOfEachRequest() {
        AtomicBoolean hiding = new AtomicBoolean();
        Api changing = setUp().policy((principal, access) -> {
                    if (hiding.get() && access.type().name().equals("artist")) {
                        access.hide(access.type().text("bio"));
                    }
                })
                .serve();
        for (String path : List.of("", "openapi.json")) {
            hiding.set(false);
            Reply open = changing.get(path).ok();
            Api knowing = changing.with("If-None-Match", open.header("ETag"));
            assertThat(open.text()).contains("\"bio\"");
            knowing.get(path).expect(304);

            hiding.set(true);
            assertThat(knowing.get(path).ok().text()).doesNotContain("\"bio\"");
        }
    }

    @Test
    void patchFormatsAreAnnounced() {
        String formats = "application/json, application/merge-patch+json";
        assertThat(api.send("OPTIONS", "artist/1").header("Accept-Patch")).isEqualTo(formats);
        assertThat(api.send("OPTIONS", "long_track").header("Accept-Patch")).isNull();
        assertThat(api.send("PATCH", "artist/1", "text/plain", new byte[1])
                        .expect(415)
                        .header("Accept-Patch"))
                .isEqualTo(formats);
    }
}
