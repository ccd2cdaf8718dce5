package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.ValueType;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

@OnDatabases({TestDatabase.MARIADB, TestDatabase.MYSQL})
class MariaDbTest extends SharedDatabase {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            tinyint unsigned       | INTEGER     | 0     | 255
            int unsigned           | LONG        | 0     | 4294967295
            bigint unsigned        | BIG_INTEGER | 0     | 18446744073709551615
            mediumint              | INTEGER     | -8388608 | 8388607
            year                   | INTEGER     | 1901  | 2155
            bit(1)                 | BOOLEAN     | false | true
            bit(12)                | INTEGER     | 49    | 4095
            decimal(65, 30)        | DECIMAL     | 0.000000000000000000000000000001 | 1.000000000000000000000000000001
            time(6)                | TIME        | 00:00:00.000001 | 23:59:59.5
            date                   | DATE        | 0001-01-01 | 1582-10-10
            set('a','b')           | TEXT        | a     | a,b
            enum('2','1')          | ENUM        | 2     | 1
            text character set latin1 | TEXT     | a     | é
            """, quoteCharacter = '~')
    void itsOwnTypesAreWrittenFilteredAndSorted(String sqlType, ValueType valueType, String low, String high) {
        given("drop table if exists odd; create table odd (id int primary key, v " + sqlType + ")");

        assertThat(info("odd", "v").valueType()).isEqualTo(valueType);
        assertRoundTrip("odd", low, high);
    }

    @Test
    void networkAddressesAreText() {
        database.assume(Capability.MARIADB_FEATURES);
        itsOwnTypesAreWrittenFilteredAndSorted("inet6", ValueType.TEXT, "::1", "2001:db8::1");
    }

    @Test
    void theRangesOfItsTypesAreLimits() {
        given(
                "create table stock (id {identity}, amount int unsigned, price decimal(4, 2) unsigned, sold date, name varchar(5) character set latin1)");

        assertRefused(row("stock", "amount", -1), "amount", "at least 0");
        assertRefused(row("stock", "price", -1), "price", "at least 0");
        assertRefused(row("stock", "sold", LocalDate.MAX), "sold", "9999");
        assertRefused(row("stock", "name", "世"), "name", "cannot store");
    }

    @Test
    void valuesThatFitNoTypeAreShownAndLeftAlone() {
        given("""
                create table legacy (id int primary key, flag tinyint(1), born date, seen datetime, sent timestamp null, took time, note text);
                set sql_mode = '';
                insert into legacy values (1, 5, '2020-00-00', '0000-00-00', '0000-00-00', '100:00:00', ''),
                    (2, 1, '2020-01-01', '2020-01-01', '2020-01-01', '01:00:00', '');
                set sql_mode = default
                """);

        change(find("legacy", 1), "note", "changed");

        assertThat(List.of("flag", "born", "seen", "sent", "took"))
                .map(attribute -> text(find("legacy", 1), attribute))
                .containsExactly("5", "2020-00-00", "0000-00-00 00:00:00", "0000-00-00 00:00:00", "100:00:00");
        assertThat(walk(from("legacy").orderBy(column("legacy", "seen").ascending())))
                .containsExactly(1, 2);
        assertThat(walk(from("legacy").orderBy(column("legacy", "sent").ascending())))
                .containsExactly(1, 2);
        assertThat(walk(from("legacy").orderBy(column("legacy", "flag").descending())))
                .containsExactly(1, 2);
        assertThat(value(change(find("legacy", 1), "flag", true), "flag")).isEqualTo(true);
    }

    @ParameterizedTest
    @ValueSource(strings = {"utf8mb4_general_ci", "utf8mb4_unicode_ci", "utf8mb3_general_ci", "latin1_swedish_ci"})
    void keysMatchAsTheirCollationSays(String collation) {
        given("""
                drop table if exists town, land;
                create table land (code varchar(5) primary key) collate @;
                create table town (id int primary key, land_code varchar(5), foreign key (land_code) references land (code)) collate @;
                insert into land values ('dé'), ('fr');
                insert into town values (1, 'DÉ'), (2, 'dé  '), (3, 'Fr')
                """.replace("@", collation));
        ToMany towns = toMany("land", "towns");
        ToOne land = toOne("town", "land");

        assertThat(store.select(from("land").include(towns)))
                .map(each -> ids(each.get(towns)))
                .containsExactly(List.of(1, 2), List.of(3));
        assertThat(store.select(from("town").include(land)))
                .map(town -> text(town.get(land), "code"))
                .containsExactly("dé", "dé", "fr");
    }

    @Test
    void tablesOfOtherDatabasesAndBrokenViewsAreLeftOut() {
        try (Database other = kind.create()) {
            other.run("create table foreign_table (id int)");
            given(
                    "create table gone (id int); create view broken as select id from gone; drop table gone; create table kept (id int)");
        }

        assertThat(typeNames()).contains("kept").doesNotContain("foreign_table", "broken");
    }

    @Test
    void theMySqlDriverGetsNothingThatOnlyMariaDbHas() {
        given("create table visit (id {identity}, note varchar(9) default 'none')");

        Recording recording = database.record(() ->
                store.insertAll(Stream.generate(() -> row("visit")).limit(20).toList()));

        assertThat(recording.statements()).hasSizeLessThan(4);
        assertThat(recording.statements().toString().contains("returning")).isEqualTo(kind == TestDatabase.MARIADB);
    }

    @Test
    void keysThatFitNoTypeStillFindTheirRowsAndRelatives() {
        given("""
                create table shift (day date primary key, note text);
                create table task (id int primary key, shift_day date, foreign key (shift_day) references shift (day));
                set sql_mode = '';
                insert into shift values ('0000-00-00', ''), ('2020-00-00', ''), ('2020-01-01', '');
                insert into task values (1, '0000-00-00'), (2, '2020-00-00'), (3, '2020-01-01');
                set sql_mode = default
                """);
        ToMany tasks = toMany("shift", "tasks");

        store.select(from("shift")).forEach(row -> change(row, "note", "changed"));

        assertThat(count("shift where note = 'changed'")).isEqualTo(3);
        assertThat(store.select(from("shift").include(tasks)))
                .map(row -> ids(row.get(tasks)))
                .containsExactly(List.of(1), List.of(2), List.of(3));
    }

    @Test
    void aLabelThatWasStoredWithoutStrictModeIsShownAndLeftAlone() {
        given("""
                create table survey (id int primary key, answer enum('yes', 'no'), taken year, note text);
                insert ignore into survey values (1, 'perhaps', 0, ''), (2, 'yes', 2020, '')
                """);

        change(find("survey", 1), "note", "changed");

        assertThat(count("survey where answer = 0 and taken = 0 and note = 'changed'"))
                .isOne();
        assertThat(walk(from("survey").orderBy(column("survey", "answer").ascending())))
                .containsExactly(1, 2);
        assertThat(text(change(find("survey", 1), "answer", "no"), "answer")).isEqualTo("no");
    }

    @Test
    void versionedAndUntransactionalTablesAndInvisibleColumnsAreServed() {
        given("""
                create table price (id {identity}, amount int, secret int invisible) %s;
                create table tally (id {identity}, amount int, changed timestamp default now() on update now()) engine MyISAM
                """.formatted(database.has(Capability.MARIADB_FEATURES) ? "with system versioning" : ""));

        for (String type : List.of("price", "tally")) {
            Entity row = change(store.insert(row(type, "amount", 1)), "amount", 2);
            assertThat(value(find(type, value(row, "id")), "amount")).isEqualTo(2);
            assertThat(row.key().primary()).isTrue();
            store.delete(row);
            assertThat(count(type)).isZero();
        }
    }

    @Test
    void aForeignKeyToColumnsThatAreNotUniqueRepeatsNoRow() {
        given("""
                create table zone (id int primary key, code int, key (code));
                create table spot (id int primary key, zone_code int, foreign key (zone_code) references zone (code));
                insert into zone values (1, 7), (2, 7);
                insert into spot values (1, 7)
                """);
        Select spots = from("spot");
        for (String relation : relationNames("spot")) {
            spots = spots.include(toOne("spot", relation));
        }

        assertThat(ids(store.select(spots.limit(5)))).containsExactly(1);
    }

    @Test
    void aStreamWithIncludesLeavesNoResultOpenForTheDriverToBuffer() {
        given("""
                create table book (id int primary key);
                create table leaf (id int primary key, book_id int, foreign key (book_id) references book (id));
                insert into book select seq from %s
                """.formatted(numbers(5_000)));

        Recording recording = database.record(() -> {
            try (Stream<Entity> books = store.stream(from("book").include(toMany("book", "leafs")))) {
                assertThat(ids(books.limit(1).toList())).containsExactly(1);
            }
        });

        assertThat(recording.statements())
                .filteredOn(sql -> sql.contains("`book`"))
                .singleElement()
                .asString()
                .contains(" limit ");
        assertThat(recording.rows()).isLessThan(2_000);
    }

    @Test
    void keysThatTogetherExceedAPacketAreSplit() {
        given("""
                create table path (name varchar(700) primary key);
                create table hit (id int primary key, path_name varchar(700), foreign key (path_name) references path (name));
                insert into path select concat(lpad(seq, 5, '0'), repeat(char(34), 690)) from %s;
                insert into hit select 1, max(name) from path
                """.formatted(numbers(6_500)));
        ToMany hits = toMany("path", "hits");

        List<Entity> paths = store.select(from("path").include(hits));

        assertThat(ids(paths.get(6_499).get(hits))).containsExactly(1);
    }

    private static String numbers(int count) {
        return "json_table('" + Arrays.toString(new int[count]) + "', '$[*]' columns (seq for ordinality)) numbers";
    }

    @Test
    void aValueThatExceedsAPacketIsRefusedAsSuch() {
        given("create table scan (id {identity}, image longblob)");
        Entity scan = store.insert(row("scan"));
        byte[] image = new byte[17 << 20];

        assertThatThrownBy(() -> store.insert(row("scan", "image", image)))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("image");
        assertThatThrownBy(() -> change(scan, "image", image))
                .isInstanceOf(ValidationException.class)
                .hasMessageContaining("image");
        assertThat(count("scan where image is null")).isOne();
    }
}
