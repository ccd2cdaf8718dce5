package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Converter;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.springframework.util.Assert;

@OnEveryDatabase
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class MergePatchTest {
    private static final String MERGE_PATCH = "application/merge-patch+json";

    public record Look(String name, String style) {}

    public record Document(String json) {}

    @Parameter
    TestDatabase kind;

    private Database database;
    private JdbcEntityStore store;
    private Api api;
    private Api merging;

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void open() {
        database = kind.create();
        database.assume(Capability.JSON);
        database.run("""
                create table site (id int primary key, doc {json}, look_name varchar(9), look_style {json});
                create table page (id int primary key, site_id int, doc {json}, foreign key (site_id) references site (id))
                """);
        EntityType site = EntityType.of("site");
        EntityType page = EntityType.of("page");
        Domain domain = Domain.builder()
                .definitions(List.of(
                        site.define().embedded(site.column("look", Look.class)).build(),
                        page.define()
                                .column(page.text("doc"), ColumnOptions::lazy)
                                .build()))
                .discover(database.dataSource());
        store = JdbcEntityStore.builder(database.dataSource()).domain(domain).build();
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    void close() {
        database.close();
    }

    @BeforeEach
    void fill() {

        database.run("delete from page; delete from site");
        api = Api.over(store).serve();
        merging = api.with("Content-Type", MERGE_PATCH);
        api.post("site", """
                {'id': 1, 'doc': {'a': 1, 'b': {'c': 2, 'd': 3}}, 'look': {'name': 'n', 'style': {'x': 1}},
                 'pages': [{'id': 1, 'doc': {'p': 1}}, {'id': 2, 'doc': {'q': 2}}, {'id': 3, '@new': true}]}
                """).ok();
    }

    @Test
    void mergesObjectsAndReplacesEverythingElse() {
        for (String[] example : new String[][] {
            {"{'a': 1, 'b': {'c': 2, 'd': 3}}", "{'b': {'c': null}, 'e': 5}", "{'a': 1, 'b': {'d': 3}, 'e': 5}"},
            {"{'a': [1, {'b': 2}], 'n': null}", "{'a': [{'c': null}]}", "{'a': [{'c': null}], 'n': null}"},
            {"{'a': {'b': [1]}, 'z': 0}", "{'a': 7, 'y': null}", "{'a': 7, 'z': 0}"},
            {"{'a': {'b': [1]}, 'z': 0}", "{'a': null}", "{'z': 0}"},
            {"{'a': [1], 'z': 0}", "{'a': {'b': {'c': null}}}", "{'a': {'b': {}}, 'z': 0}"},
            {"[1, 2]", "{'a': 1, 'b': null}", "{'a': 1}"},
            {"null", "{'a': 1, 'b': null}", "{'a': 1}"},
            {"{'a': 1}", "{}", "{'a': 1}"},
            {"{'a': 1}", "[3]", "[3]"},
            {"{'a': 1}", "null", "null"}
        }) {
            api.patch("site/1", "{'doc': " + example[0] + "}").has("/doc", example[0]);
            merging.patch("site/1", "{'doc': " + example[1] + "}").has("/doc", example[2]);
            api.get("site/1").has("/doc", example[2]);
        }
    }

    @Test
    void theSpellingOfAnEscapeIsNoDifference() {
        EntityType site = EntityType.of("site");
        store.update(Update.where(site, site.text("doc").isNotNull())
                .set(site.text("doc"), "[\"\\u00e9 \\/ \\u000a \\u0022\", \"\\\\n\"]"));
        EntityStore remote = RemoteEntityStore.builder(api.url().toString()).build();
        Entity read = remote.find(site, 1).orElseThrow();
        String original = api.get("site/1").json().get("doc").toString();

        api.send("PATCH", "site/1", "application/json", guardedBy(original)).ok();
        api.send("PATCH", "site/1", "application/json", guardedBy(original.replace("\\\\n", "\\n")))
                .expect(409);
        read.set(site.text("doc"), "[1]");
        remote.update(read);
        api.get("site/1").has("/doc", "[1]");
    }

    private static byte[] guardedBy(String doc) {
        return ("{\"@original\": {\"doc\": " + doc + "}}").getBytes(StandardCharsets.UTF_8);
    }

    @Test
    void numbersKeepTheirDigits() {
        String both = "{'doc': {'a': 0.12345678901234567890123, 'b': 12345678901234567890123.5}}";
        String asStored = api.patch("site/1", both).at("/doc");
        api.patch("site/1", "{'doc': {'a': 0.12345678901234567890123}}").ok();

        merging.patch("site/1", "{'doc': {'b': 12345678901234567890123.5}}").has("/doc", asStored);
    }

    @Test
    void mergesInEmbeddedValuesAndNestedRows() {
        merging.patch("site/1", """
                {'look': {'style': {'y': 2}},
                 'pages': [{'id': 1, 'doc': {'r': 3}}, {'id': 4, 'doc': {'s': 4, 't': null}}]}
                """).ok();

        api.get("site/1").has("/look", "{'name': 'n', 'style': {'x': 1, 'y': 2}}");
        api.get("page/1?fields=doc").has("/doc", "{'p': 1, 'r': 3}");
        api.get("page/4?fields=doc").has("/doc", "{'s': 4}");
    }

    @Test
    void mergesIntoEachRowThatAFilterMatches() {
        merging.patch("page?filter=id=gt=1", "{'doc': {'r': 3}}").is("{'count': 2}");

        api.get("page?fields=doc")
                .has(
                        "/items",
                        "[{'id': 1, 'doc': {'p': 1}}, {'id': 2, 'doc': {'q': 2, 'r': 3}}, {'id': 3, 'doc': {'r': 3}}]");
    }

    @Test
    void anOperationOfABatchMergesIfItSaysSo() {
        String operation = "{'method': '%s', 'path': '/page/%d', 'contentType': '%s', 'body': {'doc': {'r': 3}}}";

        api.batch(operation.formatted("PATCH", 1, MERGE_PATCH), operation.formatted("PATCH", 2, "application/json"))
                .has("/results/0/body/doc", "{'p': 1, 'r': 3}")
                .has("/results/1/body/doc", "{'r': 3}");
        api.batch(operation.formatted("PUT", 1, MERGE_PATCH)).problem(400, "bad-request", "contentType");
    }

    @Test
    void aReadOnlyColumnTakesOnlyAPatchThatChangesNothing() {
        Api restricted = Api.over(store).readOnly("site.doc").serve().with("Content-Type", MERGE_PATCH);

        restricted.patch("site/1", "{'doc': {'a': 1}}").ok();
        restricted.patch("site/1", "{'doc': {'a': 2}}").problem(403, "forbidden");
        restricted.patch("site?filter=id==1", "{'doc': {'a': 2}}").problem(403, "forbidden");
    }

    @Test
    void aConverterSeesTheMergedValueAndMayRefuseIt() {
        EntityType site = EntityType.of("site");
        Converter<Document, String> needsA = Converter.of(String.class, Document::json, json -> {
            Assert.isTrue(json.contains("\"a\""), "needs a");
            return new Document(json);
        });
        Domain domain = Domain.builder()
                .definitions(List.of(site.define()
                        .column(site.column("doc", Document.class), column -> column.converter(needsA))
                        .build()))
                .discover(database.dataSource());
        Api converting = Api.over(JdbcEntityStore.builder(database.dataSource())
                        .domain(domain)
                        .build())
                .serve()
                .with("Content-Type", MERGE_PATCH);

        converting.patch("site/1", "{'doc': {'b': null}}").has("/doc", "{'a': 1}");
        converting.patch("site?filter=id==1", "{'doc': {'e': 5}}").is("{'count': 1}");
        converting.patch("site/1", "{'doc': {'a': null}}").invalid("/doc");
        converting.patch("site?filter=id==1", "{'doc': {'a': null}}").problem(422, "invalid");
        converting.get("site/1").has("/doc", "{'a': 1, 'e': 5}");
    }

    @Test
    void concurrentPatchesOfDifferentMembersAllSurvive() {
        List<String> paths = List.of("page/3", "page?filter=id==3");
        IntStream.range(0, 6)
                .mapToObj(n -> CompletableFuture.runAsync(
                        () -> merging.patch(paths.get(n % 2), "{'doc': {'m" + n + "': 1}}")
                                .ok(),
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);

        assertThat(api.get("page/3?fields=doc").json().path("doc").size()).isEqualTo(6);
    }
}
