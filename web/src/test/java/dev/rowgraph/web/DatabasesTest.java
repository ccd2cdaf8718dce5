package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.testsupport.ValueSample;
import dev.rowgraph.web.testing.Api;
import dev.rowgraph.web.testing.Reply;
import java.net.URLEncoder;
import java.nio.charset.StandardCharsets;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.params.AfterParameterizedClassInvocation;
import org.junit.jupiter.params.BeforeParameterizedClassInvocation;
import org.junit.jupiter.params.Parameter;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import tools.jackson.databind.JsonNode;

/** Values and errors look the same over HTTP, whichever database is behind it. */
@OnDatabases({TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.SQLITE, TestDatabase.H2})
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class DatabasesTest {
    @Parameter
    TestDatabase kind;

    private Database database;
    private Api api;

    @BeforeParameterizedClassInvocation(injectArguments = false)
    void open() {
        database = kind.create();
        ValueSample.all().forEach(sample -> sample.createTables(database));
        database.run("""
                create table city (id int primary key, name varchar(9) not null unique, size int, constraint populated check (size > 0));
                create table club (id int primary key, city_id int, foreign key (city_id) references city (id));
                insert into city values (1, 'Bern', 1);
                insert into club values (1, 1)
                """);
        if (database.has(Capability.DEFERRED_CONSTRAINTS)) {
            database.run(
                    "create table fan (id int primary key, club_id int references club (id) deferrable initially deferred)");
        }
        api = Api.over(JdbcEntityStore.of(database.dataSource())).serve();
    }

    @AfterParameterizedClassInvocation(injectArguments = false)
    void close() {
        database.close();
    }

    private Reply post(String type, String json) {
        return api.send("POST", type, "application/json", json.getBytes(StandardCharsets.UTF_8));
    }

    @ParameterizedTest
    @MethodSource("dev.rowgraph.testsupport.ValueSample#all")
    void aValueComesBackAsItWasSent(ValueSample sample) {
        sample.assumeOn(database);
        String type = sample.name() + "_value";
        String rows = IntStream.range(0, sample.json().size())
                .mapToObj(i -> "{\"id\": " + i + ", \"v\": " + sample.json().get(i) + "}")
                .collect(Collectors.joining(",", "[", ", {\"id\": 9, \"v\": null}]"));

        assertThat((Object) post(type, rows).expect(201).json().get("items")).isEqualTo(Reply.JSON.readTree(rows));
        assertThat((Object) api.get(type).ok().json().get("items")).isEqualTo(Reply.JSON.readTree(rows));
    }

    @ParameterizedTest
    @MethodSource("dev.rowgraph.testsupport.ValueSample#keys")
    void aValueIsAKeyInAUrlAFilterAndACursor(ValueSample sample) {
        sample.assumeOn(database);
        String type = sample.name() + "_key";

        for (String json : sample.json()) {
            String location = post(type, "{\"k\": " + json + "}").expect(201).header("Location");

            Reply matching = api.get(type + "?filter=" + URLEncoder.encode("k==" + json, StandardCharsets.UTF_8));

            JsonNode expected = Reply.JSON.readTree(json);
            assertThat((Object) api.get(location.substring(location.indexOf(type)))
                            .ok()
                            .json()
                            .get("k"))
                    .isEqualTo(expected);
            assertThat(matching.ok().json().findValues("k")).containsExactly(expected);
        }
        Reply rest = api.get(
                type + "?sort=k&after=" + api.get(type + "?sort=k&limit=1").at("/next"));
        assertThat(rest.ok().json().findValues("k"))
                .isEqualTo(
                        sample.json().stream().skip(1).map(Reply.JSON::readTree).toList());
    }

    @Test
    void eachErrorHasItsCodeAndNamesItsSubject() {
        api.post("city", "{'id': 1, 'name': 'Graz'}").problem(409, "duplicate", "same id");
        api.post("city", "{'id': 2, 'name': 'Bern'}").problem(409, "duplicate", "same name");
        api.post("club", "{'id': 2, 'cityId': 9}").problem(409, "missing-reference", "club.city");
        api.delete("city/1").problem(409, "still-referenced", "city.clubs");
        api.patch("city/1", "{'size': 0}").problem(422, "invalid");
        api.patch("city/1", "{'name': 'Ten letters'}").invalid("/name");

        api.get("city").has("/items", "[{'id': 1, 'name': 'Bern', 'size': 1}]");
    }

    @Test
    void soHasAnErrorAtCommit() {
        database.assume(Capability.DEFERRED_CONSTRAINTS);

        api.post("fan", "{'id': 1, 'clubId': 9}").problem(409, "missing-reference", "fan.club");
        api.batch("{'method': 'POST', 'path': '/fan', 'body': {'id': 1, 'clubId': 9}}")
                .problem(409, "missing-reference");
        api.post("fan", "{'id': 1, 'clubId': 1}").expect(201);
        api.delete("club/1").problem(409, "still-referenced", "club.fans");
    }
}
