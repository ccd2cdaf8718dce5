package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import dev.rowgraph.web.testing.TestServer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;

class ProtocolTest extends MusicTest {
    @Test
    void describesEachType() {
        Reply description = setUp().expose("artist", "album", "long_track")
                .writable("album")
                .serve()
                .get("");
        assertThat(description
                        .json()
                        .get("types")
                        .valueStream()
                        .map(type -> type.get("name").asString()))
                .containsExactly("album", "artist", "long_track");
        description
                .has("/types/0/key", "['id']")
                .has("/types/0/operations", "['read', 'insert', 'update', 'delete']")
                .has("/types/1/operations", "['read']")
                .has("/types/0/attributes/1", """
                    {'name': 'title', 'caption': 'Title', 'type': 'text', 'required': true, 'nullable': false,
                     'databaseType': 'character varying', 'maxLength': 40, 'insertable': true, 'updatable': true}""")
                .has("/types/0/relations/0/inverse", "'albums'")
                .has("/types/0/relations/0/columns", "{'artistId': 'id'}");
    }

    @Test
    void aKeyMayHoldAnyText() {
        api.get("edition/A~2F7,v1~2E2").has("/copies", "500");
        for (String code : List.of("", "~", "a,b", "..", "50%;x", "ö 😀", "\\\\", "~2F", "query", "openapi.json")) {
            Reply created = api.post("edition", "{'label': 'x', 'code': '" + code + "'}")
                    .expect(201);
            assertThat(created.header("Location")).matches(Pattern.quote(api.url() + "/edition/x,") + "[\\w~-]+");
            assertThat(follow(created).text()).isEqualTo(created.text());
            created = api.post("genre", "{'code': '" + code + "'}");
            assertThat(follow(created).text()).isEqualTo(created.text());
        }
        api.get("edition/x,~").has("/code", "''");
        api.get("genre/a,b").has("/code", "'a,b'");
        api.get("genre/%C3%B6%20%F0%9F%98%80").has("/code", "'ö 😀'");
        api.get("edition/x,a%2Cb").has("/code", "'a,b'");
        api.get("edition/x").problem(400, "bad-request", "label,code");
        api.get("artist/one").problem(400, "bad-request", "In the key");
        api.get("artist/99999999999").problem(400, "bad-request");
        api.get("genre/~FF").problem(400, "bad-request");
    }

    private Reply follow(Reply created) {
        return api.get(created.header("Location").substring(api.url().toString().length() + 1))
                .ok();
    }

    @Test
    void headOptionsAndATrailingSlashWork() {
        Reply head = api.send("HEAD", "artist/1").expect(200);
        assertThat(head.text()).isEmpty();
        assertThat(head.header("ETag")).isEqualTo(api.get("artist/1/").ok().header("ETag"));
        assertThat(api.get("artist/").pluck("id")).hasSize(4);
        Map.of(
                        "",
                        "GET, HEAD, POST, OPTIONS",
                        "artist",
                        "GET, HEAD, POST, PATCH, DELETE, OPTIONS",
                        "artist/1",
                        "GET, HEAD, PUT, PATCH, DELETE, OPTIONS",
                        "artist/1/albums",
                        "GET, HEAD, POST, OPTIONS",
                        "artist/query",
                        "POST, OPTIONS",
                        "long_track",
                        "GET, HEAD, OPTIONS")
                .forEach((path, allow) -> assertThat(
                                api.send("OPTIONS", path).ok().header("Allow"))
                        .isEqualTo(allow));
    }

    @Test
    void aMethodThatIsNotOpenIsRefusedWithThoseThatAre() {
        assertThat(api.post("long_track", "{}")
                        .problem(405, "method-not-allowed")
                        .header("Allow"))
                .isEqualTo("GET, HEAD, OPTIONS");
        api.put("artist", "{}").problem(405, "method-not-allowed");
        api.post("album/1/artist", "{}").problem(405, "method-not-allowed");
        api.get("artist/1/albums/1").problem(404, "not-found");
    }

    @Test
    void aLocationFollowsForwardedHeaders() {
        Reply created = api.with("X-Forwarded-Host", "shop.example")
                .with("X-Forwarded-Proto", "https")
                .with("X-Forwarded-Prefix", "/v1")
                .post("genre", "{'code': 'pop'}");
        assertThat(created.header("Location")).isEqualTo("https://shop.example/v1/entities/genre/pop");
    }

    @Test
    void theApplicationsCorsRulesApply() {
        Api browser = api.with("Origin", TestServer.CORS_ORIGIN);
        assertThat(browser.get("artist/1").ok().header("Access-Control-Expose-Headers"))
                .contains("ETag", "Location");
        assertThat(browser.with("Access-Control-Request-Method", "PATCH")
                        .send("OPTIONS", "artist/1")
                        .ok()
                        .header("Access-Control-Allow-Methods"))
                .isEqualTo("PATCH");
        api.with("Origin", "https://other.example").get("artist/1").expect(403);
    }

    @Test
    void aBodyMayComeInAnyUnicodeFormOrANamedCharset() {
        String json = "{\"name\": \"Björk\"}";
        for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
            for (String mark : List.of("", "\uFEFF")) {
                api.send("PUT", "genre/amb", "application/json", (mark + json).getBytes(Charset.forName(charset)))
                        .has("/name", "'Björk'");
            }
        }
        byte[] latin = json.getBytes(StandardCharsets.ISO_8859_1);
        api.send("PATCH", "genre/rock", "application/merge-patch+json;charset=windows-1252", latin)
                .has("/name", "'Björk'");
        api.send("PUT", "genre/amb", "application/json", latin).problem(400, "bad-request", "charset");
    }

    @Test
    void onlyJsonIsTakenAsABody() {
        for (String type : List.of(
                "text/plain",
                "application/x-www-form-urlencoded",
                "application/merge-patch+json",
                "application/json;charset=none",
                "multipart/form-data; boundary=x",
                "nonsense")) {
            api.with("Content-Type", type).post("genre", "{'code': 'pop'}").problem(415, "unsupported-media-type");
        }
        api.send("POST", "genre").problem(415, "unsupported-media-type");
    }

    @Test
    void brokenJsonIsPlaced() {
        api.post("genre", "{'code': 'a',\n 'name' 'b'}").problem(400, "bad-request", "line 2");
        api.post("genre", "{'code': 'a', 'code': 'b'}").problem(400, "bad-request", "repeated");
        for (String body : List.of("", "{", "[{'code': 'a'}", "{'code': 'a'} {}", "{'code': 'a',}", "{'code': NaN}")) {
            api.post("genre", body).problem(400, "bad-request");
        }
    }

    @Test
    void everyValueComesBackInItsOneSpelling() {
        String stored = """
                {'id': 1, 'big': 9007199254740993, 'ratio': 'NaN', 'flag': true, 'token': '123e4567-e89b-12d3-a456-42661417400a',
                 'born': '2026-03-01', 'alarm': '09:30:00', 'seen': '2026-03-01T08:30:00', 'sent': '2026-03-01T07:30:00Z',
                 'bytes': 'AAH/', 'doc': {'@ref': [1.10, null]}, 'numbers': [1, null]}""";
        api.post("specimen", """
                {'id': '1', 'big': '9007199254740993', 'ratio': 'NaN', 'flag': 'TRUE', 'token': '123E4567-E89B-12D3-A456-42661417400A',
                 'born': '2026-03-01T00:00:00', 'alarm': '09:30', 'seen': '2026-03-01 09:30+01:00', 'sent': '2026-03-01T09:30:00+02:00',
                 'bytes': 'AAH/', 'doc': {'@ref': [1.10, null]}, 'numbers': [1.0, null]}""").is(stored);
        api.get("specimen/1").is(stored);
        api.put("specimen/1", stored).is(stored);
        assertThat(api.patch("track/1", "{'price': 2, 'name': 7}").text()).contains("\"price\":2.00", "\"name\":\"7\"");
        api.post("specimen", """
                {'id': 1.5, 'big': 1e30, 'ratio': 'x', 'flag': 2, 'token': 'x', 'born': '2026-02-30', 'alarm': '25:00',
                 'seen': 1, 'sent': [], 'bytes': '*', 'numbers': ['x']}""")
                .invalid(
                        "/id",
                        "/big",
                        "/ratio",
                        "/flag",
                        "/token",
                        "/born",
                        "/alarm",
                        "/seen",
                        "/sent",
                        "/bytes",
                        "/numbers");
    }

    @Test
    void aCompressedBodyIsRefusedWithTheCodingThatIsTaken() {
        Reply refused = api.with("Content-Encoding", "gzip").post("genre", "{}");

        assertThat(refused.problem(415, "unsupported-media-type").header("Accept-Encoding"))
                .isEqualTo("identity");
    }
}
