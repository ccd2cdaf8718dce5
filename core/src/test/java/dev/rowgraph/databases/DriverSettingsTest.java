package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.testsupport.ValueSample;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.OptimisticLockingFailureException;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** What applications put in their URLs changes how drivers send values and count rows, but no result. */
@OnDatabases({TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL, TestDatabase.SQLITE})
class DriverSettingsTest extends SharedDatabase {
    private static final TextColumn NAME = EntityType.of("place").text("name");
    private static final String SQL_MODE =
            "sessionVariables=sql_mode='ANSI,TRADITIONAL,ONLY_FULL_GROUP_BY,NO_BACKSLASH_ESCAPES'";
    private static final Map<TestDatabase, List<String>> SETTINGS = Map.of(
            TestDatabase.POSTGRESQL,
            List.of("reWriteBatchedInserts=true&stringtype=unspecified&prepareThreshold=-1", "preferQueryMode=simple"),
            TestDatabase.MARIADB,
            List.of(
                    "useServerPrepStmts=true&useBulkStmts=true&useAffectedRows=true",
                    "tinyInt1isBit=false&yearIsDateType=false&" + SQL_MODE),
            TestDatabase.MYSQL,
            List.of(
                    "useServerPrepStmts=true&rewriteBatchedStatements=true&useAffectedRows=true",
                    "connectionTimeZone=UTC&" + SQL_MODE + ",auto_increment_increment=3"),
            TestDatabase.SQLITE,
            List.of(
                    "date_class=real&case_sensitive_like=true",
                    "transaction_mode=IMMEDIATE&reverse_unordered_selects=true"));

    @Override
    void prepare() {
        ValueSample.all().forEach(sample -> sample.createTables(database));
        database.run("""
                create table team (id {identity}, name varchar(9) unique, score int default 1);
                create table player (id {identity}, team_id int, foreign key (team_id) references team (id));
                create table place (name varchar(9) primary key);
                create table street (id {identity}, place_name varchar(9), foreign key (place_name) references place (name))
                """);
    }

    private void withSettings(int index, Runnable test) {
        String url = database.url() + "&" + SETTINGS.get(kind).get(index);
        try (var source = new SingleConnectionDataSource(url, database.username(), database.password(), true)) {
            store = JdbcEntityStore.of(source);
            test.run();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void valuesComeBackAndAreFound(int settings) {
        withSettings(
                settings,
                () -> ValueSample.all().stream()
                        .filter(sample -> sample.existsOn(database))
                        .forEach(this::assertKept));
    }

    private void assertKept(ValueSample sample) {
        String type = sample.name() + "_value";
        List<?> values = sample.values();
        database.run("delete from " + type);
        store.insertAll(IntStream.range(0, values.size())
                .mapToObj(i -> row(type, "id", i, "v", values.get(i)))
                .toList());

        for (int i = 0; i < values.size(); i++) {
            assertThat(ids(type, column(type, "v").equalTo(values.get(i))))
                    .as(type)
                    .containsExactly(i);
            assertThat(ids(type, column(type, "v").equalTo(value(find(type, i), "v"))))
                    .as(type)
                    .containsExactly(i);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void batchesKeepTheirKeysAndNoticeAStaleRow(int settings) {
        database.run("delete from player; delete from team");
        withSettings(settings, () -> {
            ToMany players = toMany("team", "players");
            List<Entity> teams = Stream.of("a", "b", "c'\\", "d", "e")
                    .map(name -> row("team", "name", name))
                    .toList();
            teams.get(1).set(column("team", "id"), 500 + 500 * settings);
            teams.forEach(team -> team.add(players, row("player")));
            store.insertAll(teams);
            teams.forEach(team -> team.set(column("team", "score"), 2));
            store.updateAll(teams);
            database.run("update team set score = 9 where name = 'd'");
            teams.forEach(team -> team.set(column("team", "score"), 3));

            assertThatThrownBy(() -> store.updateAll(teams)).isInstanceOf(OptimisticLockingFailureException.class);
            assertThatThrownBy(() -> store.insert(row("team", "name", "a"))).hasMessageContaining("same name");
            assertThatThrownBy(() -> store.delete(teams.get(0))).hasMessageContaining("players");
            assertThat(store.update(
                            Update.where(EntityType.of("team"), Condition.all()).set(column("team", "score"), 4)))
                    .isEqualTo(5);
            assertThat(teams)
                    .allMatch(team ->
                            text(find("team", value(team, "id")), "name").equals(text(team, "name")));
            assertThat(store.select(
                            from("team").include(players, page -> page.limit(1).withTotal())))
                    .hasSize(5)
                    .allMatch(team -> team.page(players).total().getAsLong() == 1);
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void textsThatNeedEscapingServeAsKeysAndPatterns(int settings) {
        database.run("delete from street; delete from place");
        withSettings(settings, () -> {
            ToMany streets = toMany("place", "streets");
            for (String name : List.of("L'ÉTÉ", "a\\b")) {
                Entity place = row("place", "name", name);
                place.add(streets, row("street"));
                store.insert(place);
            }

            assertThat(store.select(from("place").include(streets)))
                    .map(place -> place.get(streets).size())
                    .containsExactly(1, 1);
            assertThat(store.count(from("place").where(NAME.likeIgnoreCase("l'%"))))
                    .isOne();
            assertThat(store.count(from("place").where(NAME.likeIgnoreCase("L'É%"))))
                    .isOne();
        });
    }

    @Test
    void aStatementThatTheServerPreparesTakesAnyNumberOfValues() {
        withSettings(
                0,
                () -> assertThat(store.count(from("player")
                                .where(column("player", "id")
                                        .in(IntStream.range(-70_000, 0).boxed().toList()))))
                        .isZero());
    }
}
