package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.query.Condition;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.math.BigDecimal;
import java.time.Duration;
import java.time.LocalDateTime;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;
import org.springframework.dao.QueryTimeoutException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

@OnDatabases(TestDatabase.SQLITE)
class SqliteTest extends SharedDatabase {
    @Test
    void valuesThatFitNoTypeAreShownAndLeftAlone() {
        given("""
                create table messy (id integer primary key, n int, price decimal(5, 2), flag boolean, born date, doc json, name text, note text);
                insert into messy values (1, 'many', 'n/a', 2, 20200101, '{oops', x'00ff', ''), (2, 1.5, 1.239, 'yes', 'soon', '1', 'a', ''),
                    (3, 7, 1, 1, '2020-01-01', '{}', 'b', '')
                """);
        List<Map<String, Object>> before = database.jdbc()
                .queryForList("select quote(n), quote(price), quote(flag), quote(born), doc, quote(name) from messy");

        store.select(from("messy")).forEach(row -> change(row, "note", "changed"));

        assertThat(texts(store.select(from("messy")), "n")).containsExactly("many", "1.5", "7");
        assertThat(texts(store.select(from("messy")), "price")).containsExactly("n/a", "1.239", "1.00");
        assertThat(database.jdbc()
                        .queryForList(
                                "select quote(n), quote(price), quote(flag), quote(born), doc, quote(name) from messy"))
                .isEqualTo(before);
        assertThat(walk(from("messy").orderBy(column("messy", "n").ascending())))
                .containsExactly(2, 3, 1);
        assertThat(walk(from("messy").orderBy(column("messy", "born").ascending())))
                .containsExactly(1, 3, 2);
        assertThat(value(change(find("messy", 1), "n", 4), "n")).isEqualTo(4);
    }

    @Test
    void timestampsInAnySpellingCompareByValue() {
        given("""
                create table log (id integer primary key, at datetime);
                insert into log values (1, '2026-03-01T09:30'), (2, '2026-03-01 09:30:00.000'), (3, '2026-03-01 11:00:00+02:00'),
                    (4, '2026-03-01'), (5, '2026-03-01 10:00:00')
                """);
        Column<Object> at = column("log", "at");

        assertThat(ids("log", at.equalTo(LocalDateTime.parse("2026-03-01T09:30"))))
                .containsExactly(1, 2);
        assertThat(walk(from("log").orderBy(at.ascending()))).containsExactly(4, 3, 1, 2, 5);
    }

    @Test
    void foreignKeysAreReadHoweverTheyWereTyped() {
        given("""
                create table Author (Id integer primary key);
                create table book (id integer primary key, author_id references AUTHOR, lost_id references nowhere (id));
                insert into Author values (5000000000)
                """);

        assertThat(relationNames("book")).containsExactly("author");
        assertThat(info("book", "authorId").valueType()).isEqualTo(ValueType.LONG);
        assertThat(value(store.insert(row("author")), "id")).isEqualTo(5_000_000_001L);
    }

    @Test
    void onlyAnIntegerPrimaryKeyIsGenerated() {
        given(
                "create table numbered (id int primary key); create table compact (id integer primary key) without rowid");

        assertThat(List.of(info("numbered", "id"), info("compact", "id"))).allMatch(AttributeInfo::required);
    }

    @Test
    void aColumnWithoutATypeSortsNumbersAsNumbers() {
        given(
                "create table loose (id integer primary key, v); insert into loose values (1, 10), (2, 9), (3, '9'), (4, 'a')");

        assertThat(walk(from("loose").orderBy(column("loose", "v").ascending())))
                .containsExactly(2, 3, 1, 4);
        assertThat(ids("loose", column("loose", "v").equalTo("9"))).containsExactly(2, 3);
    }

    @Test
    void aDecimalThatWouldLoseDigitsIsRefused() {
        given("create table account (id integer primary key, balance decimal(30, 10))");

        assertRefused(
                row("account", "balance", new BigDecimal("12345678901.0123456789")),
                "balance",
                "15 significant digits");
    }

    @Test
    void aBrokenViewAndAVirtualTableStopNothing() {
        given("""
                create table gone (id int); create view broken as select id from gone; drop table gone;
                create virtual table search using fts5(body); insert into search values ('text')
                """);

        assertThat(typeNames()).doesNotContain("broken", "search_data", "sqlite_sequence");
        assertThat(texts(store.select(from("search")), "body")).containsExactly("text");
    }

    @Test
    void whatATriggerSetsAfterTheInsertIsReadBack() {
        given("create table post (id integer primary key, title text, slug text)");
        database.jdbc()
                .execute(
                        "create trigger slug after insert on post begin update post set slug = lower(title) where id = new.id; end");
        given("");

        assertThat(value(store.insert(row("post", "title", "Hi")), "slug")).isEqualTo("hi");
    }

    @Test
    void foreignKeysHoldEvenIfTheConnectionHasThemOff() {
        given(
                "create table shelf (id integer primary key); create table jar (id integer primary key, shelf_id references shelf)");
        var plain = new SingleConnectionDataSource(database.url().replaceFirst("\\?.*", ""), true);
        try (plain) {
            store = JdbcEntityStore.of(plain);

            assertThatThrownBy(() -> store.insert(row("jar", "shelfId", 9)))
                    .isInstanceOf(MissingReferenceException.class);
            assertThat(new JdbcTemplate(plain).queryForObject("pragma foreign_keys", Integer.class))
                    .isZero();
        }
    }

    @Test
    void aQueryEndsAtItsTimeout() {
        given(
                "create view endless as with recursive n(i) as (select 1 union all select i + 1 from n limit 300000000) select i from n");

        assertThatThrownBy(() -> store.count(from("endless").timeout(Duration.ofSeconds(1))))
                .isInstanceOf(QueryTimeoutException.class);
        assertThatThrownBy(() -> store.select(
                        "select max(i) as i from endless",
                        List.of(),
                        from("endless").timeout(Duration.ofSeconds(1))))
                .isInstanceOf(QueryTimeoutException.class);
        assertThat(store.select(from("endless").limit(1).timeout(Duration.ofSeconds(1))))
                .hasSize(1);
    }

    @Test
    void keysThatFitNoTypeStillFindTheirRowsAndRelatives() {
        given("""
                create table bin (code int primary key, note text);
                create table part (id integer primary key, bin_code int references bin);
                insert into bin values ('x', ''), (1.5, ''), ('', ''), (3, '');
                insert into part values (1, 1.5), (2, 3), (3, ''), (4, 'x')
                """);
        ToMany parts = toMany("bin", "parts");
        ToOne bin = toOne("part", "bin");

        store.select(from("bin")).forEach(row -> change(row, "note", "changed"));

        assertThat(count("bin where note = 'changed'")).isEqualTo(4);
        assertThat(store.select(from("bin").include(parts, page -> page.limit(1))))
                .map(row -> ids(row.get(parts)))
                .containsExactly(List.of(1), List.of(2), List.of(3), List.of(4));
        assertThat(store.select(from("part").include(bin)))
                .map(part -> text(part.get(bin), "code"))
                .containsExactly("1.5", "3", "", "x");
        store.deleteAll(Entities.keys(store.select(from("bin"))), parts);
        assertThat(count("bin")).isZero();
    }

    @Test
    void rowsWhosePrimaryKeyIsNullAreListed() {
        given("""
                create table word (spelling text primary key, id int);
                insert into word values (null, 1), ('a', 2), (null, 3)
                """);

        assertThat(ids(store.select(from("word")))).containsExactlyInAnyOrder(1, 2, 3);
        assertThat(ids(store.select(from("word").limit(9)))).containsExactlyInAnyOrder(1, 2, 3);
        Entity nameless =
                store.selectSingle(from("word").where(column("word", "id").equalTo(1)));
        assertThatThrownBy(() -> store.delete(nameless)).isInstanceOf(DataAccessException.class);
        assertThat(count("word")).isEqualTo(3);
    }

    @Test
    void foreignKeysThatSqliteCannotCheckStopNoWriteIfTheUrlTurnsThemOff() {
        var plain =
                new SingleConnectionDataSource(database.url().replace("foreign_keys=true", "foreign_keys=false"), true);
        try (plain) {
            JdbcTemplate jdbc = new JdbcTemplate(plain);
            jdbc.execute("create table maker (id integer primary key, name text)");
            jdbc.execute("create table tool (id integer primary key, maker_id references maker, note text)");
            jdbc.execute("create table toy (id integer primary key, maker_name references maker (name))");
            jdbc.execute("create table stray (id integer primary key, lost_id int references dropped (id))");
            jdbc.execute("insert into tool values (1, 99, '')");
            store = JdbcEntityStore.of(plain);

            JdbcEntityStore checking = JdbcEntityStore.builder(database.dataSource())
                    .domain(store.domain())
                    .build();
            Entity orphan = find("tool", 1);
            orphan.set(column("tool", "note"), "changed");
            checking.update(orphan);
            assertThatThrownBy(() -> checking.insert(row("toy", "makerName", "Acme")))
                    .hasMessageContaining("foreign key mismatch");
            store.insert(row("stray", "lostId", 1));
            store.insert(row("toy", "makerName", "Acme"));
            store.delete(store.insert(row("maker", "name", "Other")));

            assertThat(store.selectSingle(from("tool").include(toOne("tool", "maker")))
                            .get(toOne("tool", "maker")))
                    .isNull();
            assertThat(count("stray, toy, tool where note = 'changed'")).isOne();
            List.of("stray", "toy").forEach(table -> jdbc.execute("drop table " + table));
        }
    }

    @Test
    void strictTablesAndComputedColumnsOfViewsAreServed() {
        given("""
                create table reading (id integer primary key, v any, level real) strict;
                create view summary as select count(*) as total, max(level) as highest from reading
                """);

        store.insertAll(List.of(row("reading", "v", "a", "level", 9.5), row("reading", "v", "7", "level", 10.0)));

        assertThat(texts(store.select(from("reading")), "v")).containsExactly("a", "7");
        assertThat(texts(
                        store.select(
                                from("summary").where(column("summary", "total").lessThan("10"))),
                        "highest"))
                .containsExactly("10.0");
    }

    @Test
    void aLongFilterOnAPagedIncludeIsNotRepeatedForEachParent() {
        given("""
                create table rack (id integer primary key);
                create table crate (id integer primary key, rack_id integer references rack);
                create index crate_by_rack on crate (rack_id);
                insert into rack with recursive n(i) as (select 1 union all select i + 1 from n limit 100) select i from n;
                insert into crate select id, id from rack
                """);
        ToMany crates = toMany("rack", "crates");
        Condition many = Condition.allOf(IntStream.rangeClosed(2, 3000)
                .mapToObj(id -> column("crate", "id").notEqualTo(id))
                .toList());

        assertThat(store.select(
                        from("rack").include(crates, page -> page.where(many).limit(1))))
                .hasSize(100)
                .filteredOn(rack -> !rack.get(crates).isEmpty())
                .hasSize(1);
    }
}
