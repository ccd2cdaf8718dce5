package dev.rowgraph.sample;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.io.IOException;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.flywaydb.core.Flyway;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

class NewcomerIT {

    private static final Pattern EXAMPLE = Pattern.compile("```sh\n(curl [^`]*)```\n(?:```json\n([^`]*)```)?");
    private static final String JSON_BODY = " -H 'Content-Type: application/json' -d ";

    @TempDir
    Path folder;

    @Test
    void theReadmesExamplesWorkAndOutliveAKill() throws IOException {
        List<MatchResult> examples = EXAMPLE.matcher(Files.readString(Path.of("../README.md")))
                .results()
                .toList();
        assertThat(examples).hasSize(2);
        try (DemoProcess demo = new DemoProcess(folder)) {
            for (MatchResult example : examples) {
                HttpResponse<String> answer = demo.curl(example.group(1));
                assertThat(answer.statusCode()).as(answer.body()).isIn(200, 201);
                if (example.group(2) != null) {
                    expect(
                            JsonMapper.shared().readTree(example.group(2)),
                            JsonMapper.shared().readTree(answer.body()));
                }
            }
        }
        try (DemoProcess again = new DemoProcess(folder)) {
            assertThat(again.curl(
                                    "curl localhost:8080/entities/project?filter=name==Launch&include=tasks.comments,tasks.labels")
                            .body())
                    .contains("Keep it short.", "docs");
        }
    }

    /** The text … stands for any value. */
    private static void expect(JsonNode shown, JsonNode actual) {
        if (shown.isContainer()) {
            assertThat(actual.size()).as("%s", actual).isEqualTo(shown.size());
            shown.properties().forEach(member -> expect(member.getValue(), actual.path(member.getKey())));
            IntStream.range(0, shown.isArray() ? shown.size() : 0).forEach(i -> expect(shown.get(i), actual.get(i)));
        } else if (!shown.asString().equals("…")) {
            assertThat((Object) actual).isEqualTo(shown);
        }
    }

    @Test
    void theDemoRunsOnPostgresql() throws IOException {
        try (Database database = TestDatabase.POSTGRESQL.create();
                DemoProcess demo = new DemoProcess(
                        folder,
                        "--spring.datasource.url=" + database.url(),
                        "--spring.datasource.username=" + database.username())) {
            HttpResponse<String> created = demo.curl("curl localhost:8080/entities/member" + JSON_BODY + """
                    '{"team": "web", "handle": "kim", "name": "Kim", "email": "kim@web.example", "role": "DESIGNER", "address": {"city": "Graz"},
                      "profile": {"bio": "New"}, "tasksByAssignee": [{"title": "Settle in", "projectId": 1, "comments": [{"body": "Hello"}]}]}'""");

            assertThat(created.statusCode()).as(created.body()).isEqualTo(201);
            assertThat(demo.curl("curl localhost:8080/entities/project_progress/1")
                            .body())
                    .contains("\"taskCount\":10");
        }
    }

    @Test
    void anExternalDatabaseIsServedReadOnlyAndNeverMigrated() throws IOException {
        String url = "jdbc:sqlite:" + folder.resolve("own.db");
        JdbcTemplate jdbc = new JdbcTemplate(new DriverManagerDataSource(url));
        jdbc.execute("create table note (id integer primary key, body text)");
        try (DemoProcess server =
                new DemoProcess(folder, "--spring.profiles.active=external", "--spring.datasource.url=" + url)) {
            assertThat(server.curl("curl localhost:8080/entities/note").statusCode())
                    .isEqualTo(200);
            assertThat(server.curl("curl localhost:8080/entities/note" + JSON_BODY + "'{}'")
                            .statusCode())
                    .isEqualTo(405);
            assertThat(server.curl("curl localhost:8080/actuator/health").body())
                    .contains("\"rowgraph\":{\"status\":\"UP\"}");
        }
        assertThat(jdbc.queryForList("select name from sqlite_master", String.class))
                .containsExactly("note");
    }

    /** Flyway refuses a stored file whose migrations have changed. Add a migration, and never edit one. */
    @Test
    void theMigrationsAreThoseThatStoredFilesHave() {
        for (String vendor : List.of("h2", "postgresql")) {
            assertThat(Flyway.configure()
                            .dataSource("jdbc:h2:mem:", "", "")
                            .locations("db/migration", "db/vendor/" + vendor)
                            .load()
                            .info()
                            .all())
                    .extracting(migration -> migration.getChecksum())
                    .startsWith(-922957149, vendor.equals("h2") ? 2058605636 : 2038674405, 1153006169);
        }
    }
}
