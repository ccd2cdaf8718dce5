package dev.rowgraph.web;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.read.ListAppender;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.testing.Api;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

class UntidyDatabaseTest {
    private static List<String> warningsAtStart(TestDatabase kind, String script) {
        Logger logger = (Logger) LoggerFactory.getLogger("dev.rowgraph");
        ListAppender<ILoggingEvent> log = new ListAppender<>();
        log.start();
        logger.addAppender(log);
        try (Database database = kind.create()) {
            JdbcEntityStore.of(database.run(script).dataSource());
        } finally {
            logger.detachAppender(log);
        }
        return log.list.stream()
                .filter(event -> event.getLevel().toString().equals("WARN"))
                .map(ILoggingEvent::getFormattedMessage)
                .toList();
    }

    @Test
    void theStartWarnsOfADatabaseWithoutADialect() {
        assertThat(warningsAtStart(TestDatabase.HSQLDB, ""))
                .singleElement()
                .asString()
                .contains("no dialect for HSQL", "standard SQL");
        assertThat(warningsAtStart(TestDatabase.H2, "")).isEmpty();
    }

    @Test
    void theStartWarnsOfClashesAndOfKeysThatCannotBeChecked() {
        List<String> warnings = warningsAtStart(TestDatabase.SQLITE, """
                create table shop (id int primary key, reviews int, unit_price int, "Unit Price" int);
                create table review (id int primary key, shop_id int references shop, author_id int references gone)
                """);

        assertThat(warnings)
                .satisfiesExactlyInAnyOrder(
                        warning -> assertThat(warning).contains("unitPrice2"),
                        warning -> assertThat(warning).contains("shop.reviewsByShopId", "to pin the name"),
                        warning -> assertThat(warning).contains("from review to gone", "foreign_keys=false"));
    }

    @Test
    void aRowWithValuesThatFitNoTypeCanBeSentBackChanged() {
        try (Database database = TestDatabase.SQLITE.create()) {
            database.run("""
                    create table messy (id integer primary key, n int, born date, doc json, flag boolean, raw blob, note text);
                    insert into messy values (1, 'many', 20200101, '{oops', 'TRUE', 'abcd', '')
                    """);
            Api api = Api.over(JdbcEntityStore.of(database.dataSource())).serve();
            String row =
                    "{'id': 1, 'n': 'many', 'born': '20200101', 'doc': '{oops', 'flag': 'TRUE', 'raw': 'abcd', 'note': '%s'}";

            api.get("messy/1").is(row.formatted(""));
            api.put("messy/1", row.formatted("changed")).is(row.formatted("changed"));
            api.patch("messy/1", "{'n': 'few'}").invalid("/n");

            assertThat(database.jdbc()
                            .queryForObject(
                                    "select quote(n) || quote(born) || doc || flag || raw from messy", String.class))
                    .isEqualTo("'many'20200101{oopsTRUEabcd");
        }
    }

    @Test
    void aNumberInAColumnWithoutATypeStaysANumber() {
        try (Database database = TestDatabase.SQLITE.create()) {
            database.run("create table loose (id integer primary key, v)");
            Api api = Api.over(JdbcEntityStore.of(database.dataSource())).serve();

            api.post("loose", "[{'v': 7}, {'v': 1.50}, {'v': 0.0001}, {'v': '1.50'}, {'v': '007'}]");

            assertThat(database.jdbc().queryForList("select typeof(v) from loose order by id", String.class))
                    .containsExactly("integer", "real", "real", "text", "text");
        }
    }
}
