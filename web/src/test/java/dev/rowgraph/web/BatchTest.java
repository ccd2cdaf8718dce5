package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.web.internal.gateway.Gateway;
import dev.rowgraph.web.internal.query.Parameters;
import dev.rowgraph.web.internal.rest.Router;
import dev.rowgraph.web.internal.rest.http.ApiRequest;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import java.util.List;
import org.junit.jupiter.api.Test;

class BatchTest extends MusicTest {
    private static final String ARTIST = "{'method': 'POST', 'path': '/artist', 'body': {'@id': 'a', 'name': 'Nova'}}";
    private static final String ALBUM =
            "{'method': 'POST', 'path': '/album', 'body': {'title': 'T', 'artist': {'@ref': 'a'}}}";

    @Test
    void runsInOrderAndReferencesReachEarlierOperations() {
        Reply done = api.batch(
                        ARTIST,
                        ALBUM,
                        "{'method': 'PATCH', 'path': '/album/3?fields=artistId', 'body': {'artist': {'@ref': 'a'}}}",
                        "{'method': 'DELETE', 'path': '/track?filter=id==6'}",
                        "{'method': 'DELETE', 'path': '/artist/3'}")
                .expect(200);
        String id = done.at("/results/0/body/id");
        done.has("/results/1/status", "201")
                .has("/results/1/body/artistId", id)
                .has("/results/2/body", "{'id': 3, 'artistId': " + id + "}")
                .has("/results/3", "{'status': 200, 'body': {'count': 1}}")
                .has("/results/4", "{'status': 204}");
        assertThat(api.get("artist/" + id + "/albums").pluck("title")).containsExactly("Polar", "T");
        api.batch().is("{'results': []}");
    }

    @Test
    void theFirstFailureUndoesAllAndIsTheAnswer() {
        changesNothing(() -> {
            api.batch(ARTIST, ALBUM, "{'method': 'DELETE', 'path': '/artist/1'}")
                    .problem(409, "still-referenced", "\"operation\":2");
            api.batch(ARTIST, "{'method': 'POST', 'path': '/album', 'body': {'artistId': 1}}")
                    .invalid("/operations/1/body/title");
            api.batch(ALBUM, ARTIST).invalid("/operations/0/body/artist/@ref");
            api.batch(ARTIST, "{'method': 'DELETE', 'path': '/nothing/1'}").problem(404, "not-found");
        });
    }

    @Test
    void anOperationMayCarryATag() {
        String operation = "{'method': 'PATCH', 'path': '/genre/amb', 'body': {'name': 'N'}, 'ifMatch': '%s'}"
                .formatted(api.get("genre/amb").header("ETag").replace("\"", "\\\""));
        changesNothing(() -> api.batch(operation, operation).problem(412, "precondition-failed"));
        api.batch(operation).has("/results/0/body/name", "'N'");
    }

    @Test
    void holdsOnlyWellFormedWrites() {
        changesNothing(() -> {
            for (String operation : List.of(
                    "{'method': 'GET', 'path': '/artist'}",
                    "{'method': 'POST', 'path': '/'}",
                    "7",
                    "{'method': 'POST', 'path': '/artist/query', 'body': {}}",
                    "{'method': 'POST', 'path': '/artist'}",
                    "{'method': 'POST', 'path': '/artist', 'bdy': {}}",
                    "{'method': 'DELETE', 'path': '/artist/%'}")) {
                api.batch(ARTIST, operation).problem(400, "bad-request");
            }
            api.post("", "[" + ARTIST + "]").problem(400, "bad-request", "operations");
        });
    }

    @Test
    void aFailedBatchLeavesNothingInATransactionAroundTheRequest() {
        String json =
                ("{'operations': [" + ARTIST + ", {'method': 'DELETE', 'path': '/artist/999'}]}").replace('\'', '"');
        ApiRequest batch =
                new ApiRequest("POST", List.of(), Parameters.parse(null), name -> null, () -> json, () -> "", "");
        Gateway gateway = setUp().gateway();

        changesNothing(() -> music.store().transaction(() -> {
            assertThatThrownBy(() -> gateway.serve(null, caller -> new Router(caller).route(batch)))
                    .hasMessageContaining("999");
        }));
    }
}
