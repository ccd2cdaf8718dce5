package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.ToMany;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@OnDatabases({TestDatabase.H2, TestDatabase.H2_MYSQL})
class H2Test extends SharedDatabase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tinyint             | -128             | 127
            decfloat            | 0.000000000000000000001 | 123456789012345678901234567890.5
            double precision    | -Infinity        | NaN
            time(9) with time zone | 09:30:00.000000001+05:45 | 23:00:00Z
            timestamp(9)        | 1582-10-10T00:00:00 | 2026-09-27T03:00:00.000000001
            interval day        | INTERVAL '2' DAY | INTERVAL '10' DAY
            geometry            | POINT (1 2)      | POINT (3 4)
            blob                | AAE=             | //8A
            int array array     | [[1,2],[null]]   | [[5]]
            uuid array          | []               | ["123e4567-e89b-42d3-a456-426614174000"]
            enum('b','a') array | ["b"]            | ["b","a"]
            varchar_ignorecase  | a                | B
            """, quoteCharacter = '~')
    void itsOwnTypesAreWrittenFilteredAndSorted(String sqlType, String low, String high) {
        given("drop table if exists odd; create table odd (id int primary key, v " + sqlType + ")");

        assertRoundTrip("odd", low, high);
    }

    @Test
    void aPageOfEachParentTakesTheIndexOfItsSortAndKeepsTheLowestValues() {
        given("""
        create table feed (id int primary key);
        create table item (id int primary key, feed_id int references feed (id), tiny tinyint not null,
            big bigint not null, born date not null, seen timestamp not null, sent timestamp with time zone not null);
        insert into feed values (1), (2);
        insert into item values (1, 1, -128, -9223372036854775808, '0001-01-01', '0001-01-01', '0001-01-01 00:00:00Z');
        insert into item select n, 1 + mod(n, 2), 0, n, current_date, now(), now() from SYSTEM_RANGE(2, 200) r(n)
        """);
        for (String sorted : List.of("tiny", "big", "born", "seen", "sent")) {
            given("create index by_%1$s on item (feed_id, %1$s, id)".formatted(sorted));
            ToMany items = toMany("feed", "items");
            Select select = from("feed")
                    .include(
                            items,
                            page -> page.orderBy(column("item", sorted).ascending())
                                    .limit(1));

            assertThat(ids(store.select(select).get(0).get(items))).containsExactly(1);
            String sql =
                    database.record(() -> store.select(select)).statements().get(1);
            assertThat(database.jdbc().queryForObject("explain " + sql, String.class, (Object) new Integer[] {1, 2}))
                    .containsIgnoringCase("by_" + sorted);
        }
    }

    @Test
    void aDefaultOnNullAndAnIdentityAreReadBack() {
        given("""
                create table counter (id int generated always as identity primary key, n int default 3 default on null, secret int invisible);
                comment on table counter is 'Counters'
                """);

        assertThat(value(store.insert(row("counter", "n", null)), "n")).isEqualTo(3);
        assertThat(attributeNames("counter")).containsExactly("id", "n");
        assertThat(info("counter", "id").insertable()).isFalse();
        assertThat(type("counter").comment()).contains("Counters");
    }

    @Test
    void aBrokenViewAndATableWithoutColumnsStopNothing() {
        given("""
                create force view broken as select id from nowhere;
                create table nothing ();
                create table kept (id int primary key, v row(a int, b varchar), o java_object);
                insert into kept (id, v) values (1, row(1, 'b'))
                """);

        assertThat(typeNames()).doesNotContain("broken", "nothing");
        assertThat(texts(store.select(from("kept")), "v")).containsExactly("ROW (1, b)");
    }

    @Test
    void rowsThatAForeignKeyHasNotCheckedAreKept() {
        given("""
                create table maker (id int primary key); create table toy (id int primary key, maker_id int not null);
                insert into maker values (1); insert into toy values (1, 9), (2, 1), (3, 8);
                alter table toy add foreign key (maker_id) references maker nocheck
                """);
        var maker = toOne("toy", "maker");

        assertThat(store.select(from("toy").include(maker).limit(5)))
                .map(toy -> toy.get(maker) != null)
                .containsExactly(false, true, false);
        assertThat(walk(from("toy").orderBy(maker.orderBy(column("maker", "id").ascending()))))
                .containsExactly(2, 1, 3);
    }
}
