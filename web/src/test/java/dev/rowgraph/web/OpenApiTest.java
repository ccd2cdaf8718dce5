package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.MusicTest;
import dev.rowgraph.web.testing.Reply;
import dev.rowgraph.web.testing.TestServer;
import io.swagger.v3.parser.OpenAPIV3Parser;
import io.swagger.v3.parser.core.models.SwaggerParseResult;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.ObjectNode;

class OpenApiTest extends MusicTest {
    private static final SchemaRegistry SCHEMAS = SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12);

    private JsonNode document;

    @BeforeEach
    void readDocument() {
        document = api.get("openapi.json").ok().json();
    }

    private static JsonNode parsed(Api client) {
        Reply reply = client.get("openapi.json").ok();
        SwaggerParseResult result = new OpenAPIV3Parser().readContents(reply.text());
        assertThat(result.getMessages()).isEmpty();
        assertThat(result.isOpenapi31()).isTrue();
        JsonNode json = reply.json();
        assertThat(json.findValuesAsString("$ref"))
                .allMatch(ref -> json.at(ref.substring(1)).isObject());
        assertThat(json.findValuesAsString("operationId")).doesNotHaveDuplicates();
        return json;
    }

    @Test
    void aParserAcceptsItWhateverIsExposed() {
        assertThat(parsed(api).at("/servers/0/url").asString()).isEqualTo(TestServer.origin());
        JsonNode proxied = parsed(api.with("X-Forwarded-Prefix", "/v1"));
        assertThat(proxied.at("/servers/0/url").asString()).endsWith("/v1");
        assertThat(proxied.get("paths").has("/entities/artist")).isTrue();
        assertThat(parsed(setUp().expose().writable().serve()).get("paths").propertyNames())
                .containsExactly("/entities");
    }

    @Test
    void oddNamesGiveDistinctSchemas() {
        try (Database odd = kind.create().run("""
                create table book (id int primary key, "ref" int, "größe" int); create table book_page (id int primary key);
                create table rowgraph_problem (id int primary key); create table "café 表" (id int references book (id))""")) {
            assertThat(parsed(Api.over(JdbcEntityStore.of(odd.dataSource())).serve())
                            .at("/components/schemas")
                            .propertyNames())
                    .contains("Book", "BookPage", "BookPage2", "RowgraphProblem2", "CafeU8868");
        }
    }

    @Test
    void holdsOnlyWhatTheCallerMayDo() {
        JsonNode paths = parsed(setUp().expose("artist", "album")
                        .writable("album")
                        .policy((caller, access) -> access.deny(Operation.DELETE))
                        .serve())
                .get("paths");
        assertThat(paths.propertyStream()
                        .map(path -> path.getKey() + " " + path.getValue().propertyNames()))
                .containsOnly(
                        "/entities [get, post]",
                        "/entities/album [get, post, patch]",
                        "/entities/album/ [post]",
                        "/entities/album/query [post]",
                        "/entities/album/{key} [get, patch, put]",
                        "/entities/album/{key}/artist [get]",
                        "/entities/artist [get]",
                        "/entities/artist/query [post]",
                        "/entities/artist/{key} [get]",
                        "/entities/artist/{key}/@value/{attribute} [get]",
                        "/entities/artist/{key}/albums [get, post]");
    }

    @Test
    void realAnswersValidate() {
        conforms("/specimen", api.post("specimen", """
                {'id': 1, 'big': 9007199254740993, 'ratio': 0.5, 'flag': true, 'token': '123e4567-e89b-12d3-a456-42661417400a',
                 'born': '2026-03-01', 'alarm': '09:30', 'seen': '2026-03-01', 'sent': '2026-03-01', 'bytes': 'AAH/',
                 'doc': [1, {}], 'numbers': [1, null]}""").ok());
        conforms("/specimen/", api.post("specimen/", "[{'id': 2}]").ok());
        conforms("", api.get(""));
        conforms(
                "/genre/",
                api.send("POST", "genre/", "text/csv", "code\nfolk".getBytes(StandardCharsets.UTF_8))
                        .ok());
        conforms(
                "/album/",
                api.send("POST", "album/", "text/csv", "title,artistId\nT,x".getBytes(StandardCharsets.UTF_8))
                        .expect(422));
        conforms(
                "/genre",
                api.with("Accept", "application/json, text/csv, application/problem+json")
                        .get("genre")
                        .ok());
        for (JsonNode type : api.get("").json().get("types")) {
            String name = type.get("name").asString();
            String relations = type.get("relations")
                    .valueStream()
                    .map(each -> each.get("name").asString())
                    .collect(Collectors.joining(","));
            conforms(
                    "/" + name,
                    api.get(name + "?count=true&include=" + relations).ok());
            conforms(
                    "/" + name + "/query",
                    api.post(name + "/query", "{'limit': 1}").ok());
        }
        conforms("/artist/{key}", api.get("artist/1?fields=bio").ok());
        conforms("/artist/{key}/albums", api.get("artist/1/albums").ok());
        conforms("/track/{key}/album", api.get("track/1/album").ok());
        conforms(
                "/artist",
                api.post("artist", "{'name': 'N', 'albums': [{'title': 'T'}]}").ok());
        conforms("/genre/{key}", api.put("genre/pop", "{}").ok());
        conforms("/track", api.patch("track?filter=id==1", "{'price': 1}").ok());
        conforms(
                "",
                api.batch("{'method': 'POST', 'path': '/genre', 'body': {'code': 'ska'}}")
                        .ok());
        conforms("/artist/{key}", api.get("artist/99").expect(404));
        conforms("/artist/{key}", api.delete("artist/1").expect(409));
        conforms(
                "/artist/{key}",
                api.patch("artist/1", "{'@original': {'name': 'x'}}").expect(409));
        conforms("/artist", api.post("artist", "{}").expect(422));
        conforms("/artist", api.send("POST", "artist").expect(415));
    }

    @Test
    void schemasTellGoodBodiesFromBad() {
        Schema album = schema(document.at("/components/schemas/AlbumInput"));
        assertThat(album.validate(json(
                        "{'@id': 'a', 'title': 'T', 'artist': {'@ref': 'x'}, 'tracks': [{'id': 1, '@unlink': true}]}")))
                .isEmpty();
        for (String bad : List.of(
                "{'title': null}",
                "{'title': '" + "x".repeat(41) + "'}",
                "{'stars': 1.5}",
                "{'@id': true}",
                "{'tracks': [{'price': true}]}",
                "{'artist': []}")) {
            assertThat(album.validate(json(bad))).as(bad).isNotEmpty();
        }
    }

    @Test
    void eachExampleOfANewRowIsAccepted() {
        for (String type : List.of("Artist", "Album", "Track", "Genre", "Edition", "Specimen", "Employee")) {
            api.post(
                            type.toLowerCase(Locale.ROOT),
                            document.requiredAt("/components/schemas/" + type + "Input/examples/0")
                                    .toString())
                    .expect(201);
        }
    }

    private static JsonNode json(String text) {
        return Reply.JSON.readTree(text.replace('\'', '"'));
    }

    private Schema schema(JsonNode part) {
        return SCHEMAS.getSchema(((ObjectNode) part.deepCopy()).set("components", document.get("components")));
    }

    private void conforms(String path, Reply reply) {
        String method = reply.response().request().method().toLowerCase(Locale.ROOT);
        JsonNode responses = document.required("paths")
                .required("/entities" + path)
                .required(method)
                .required("responses");
        JsonNode response = responses.required(reply.status() == 415 ? "default" : String.valueOf(reply.status()));
        response = response.has("$ref")
                ? document.at(response.get("$ref").asString().substring(1))
                : response;
        assertThat(response.path("headers").propertyNames()).allMatch(header -> reply.header(header) != null);
        Schema schema = schema(response.required("content")
                .required(reply.header("Content-Type"))
                .required("schema"));
        assertThat(schema.validate(reply.json())).as("%s", reply).isEmpty();
    }
}
