package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.ToMany;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** MariaDB and MySQL sort by the start of a long value only. */
@OnDatabases({TestDatabase.MARIADB, TestDatabase.MYSQL})
class LongSortKeysTest extends SharedDatabase {
    /** Up to the prefix that is sorted by, the values give the order. Beyond it, the key does. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            varchar(700) collate utf8mb4_general_ci | é  | 690   | true
            varchar(700) collate utf8mb4_unicode_ci | ß  | 690   | true
            varchar(255) collate utf8mb4_unicode_ci | ㎯ | 250   | true
            varchar(3000) character set latin1      | a  | 2990  | true
            varbinary(3000)                         | a  | 2990  | true
            text collate utf8mb4_bin                | 😀 | 1023  | true
            text collate utf8mb4_bin                | 😀 | 1024  | false
            varchar(5000)                           | a  | 4990  | false
            longtext collate utf8mb4_unicode_ci     | a  | 70000 | false
            blob                                    | a  | 3071  | true
            longblob                                | a  | 70000 | false
            json                                    | a  | 1000  | true
            json                                    | a  | 5000  | false
            """)
    void aWalkGivesEachRowOnceInTheOrderOfOnePage(String type, String letter, int shared, boolean byValue) {
        String quote = type.equals("json") ? "\"" : "";
        given("""
                drop table if exists note, pad;
                create table pad (id int primary key);
                create table note (id int primary key, pad_id int, v %s, foreign key (pad_id) references pad (id));
                insert into pad values (1), (2);
                insert into note select id, 1, concat('%s', repeat('%s', %d), tail, '%2$s') from
                    (select 1 id, 'c' tail union select 2, 'a' union select 3, null union select 4, 'b' union select 5, 'a') tails
                """.formatted(type, quote, letter, shared));
        Column<Object> v = column("note", "v");
        ToMany notes = toMany("pad", "notes");
        List<Integer> up = byValue ? List.of(2, 5, 4, 1, 3) : List.of(1, 2, 4, 5, 3);
        List<Integer> down = byValue ? List.of(3, 1, 4, 5, 2) : List.of(3, 5, 4, 2, 1);

        assertThat(ids(store.select(from("note").orderBy(v.ascending())))).isEqualTo(up);
        assertThat(walk(from("note").orderBy(v.ascending()))).isEqualTo(up);
        assertThat(walk(from("note").orderBy(v.descending()))).isEqualTo(down);
        // With a limit each parent has a select of its own, and without one the rows are numbered.
        assertThat(ids(store.select(from("pad")
                                .include(
                                        notes,
                                        page -> page.orderBy(v.ascending()).limit(3)))
                        .get(0)
                        .get(notes)))
                .isEqualTo(up.subList(0, 3));
        assertThat(ids(store.select(from("pad")
                                .include(
                                        notes,
                                        page -> page.orderBy(v.ascending()).offset(1)))
                        .get(0)
                        .get(notes)))
                .isEqualTo(up.subList(1, 5));
        assertThat(ids("note", v.equalTo(value(find("note", 4), "v")))).containsExactly(4);
    }

    @Test
    void aLongPrimaryKeyBreaksTiesAndKeepsItsIndex() {
        given("""
                create table path (name varchar(700) collate utf8mb4_general_ci primary key, id int, kind int not null);
                insert into path values (concat(repeat('x', 690), 'c'), 1, 0), (concat(repeat('x', 690), 'a'), 2, 0),
                    (concat(repeat('x', 690), 'b'), 3, 0)
                """);

        assertThat(walk(from("path").orderBy(column("path", "kind").descending())))
                .containsExactly(1, 3, 2);
        assertThat(database.record(() -> walk(from("path"))).statements())
                .isNotEmpty()
                .noneMatch(sql -> sql.contains("left("));
    }
}
