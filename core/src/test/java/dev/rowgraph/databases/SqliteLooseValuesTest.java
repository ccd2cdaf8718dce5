package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.ToMany;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Columns without a type, and primary keys that hold null. */
@OnDatabases(TestDatabase.SQLITE)
class SqliteLooseValuesTest extends SharedDatabase {
    @ParameterizedTest
    @CsvSource({
        "7, integer",
        "-9223372036854775808, integer",
        "1.5, real",
        "2.0, real",
        "1.0E20, real",
        "0.30000000000000004, real",
        "007, text",
        "1.50, text",
        "1e3, text",
        "-0, text",
        "9223372036854775808, text",
        "seven, text"
    })
    void aValueIsStoredAsTheNumberThatIsShownAsIt(String value, String storageClass) {
        given("drop table if exists loose; create table loose (id integer primary key, v)");

        store.insert(row("loose", "id", 1, "v", value));
        change(store.insert(row("loose", "id", 2)), "v", value);

        assertThat(count("loose where typeof(v) = '" + storageClass + "'")).isEqualTo(2);
        assertThat(texts(store.select(from("loose")), "v")).containsExactly(value, value);
        assertThat(ids("loose", column("loose", "v").equalTo(value))).containsExactly(1, 2);
    }

    @Test
    void keysOfEveryStorageClassAreWalkedFoundAndLeftAsTheyAre() {
        given("""
                create table bin (code primary key, id int, note text);
                create table part (id integer primary key, bin_code references bin);
                insert into bin (id, code) values (1, 0.30000000000000004), (2, 1.1), (3, '2.0'), (4, '7'), (5, 9223372036854775807),
                    (6, 1e20), (7, '007'), (8, '1.10'), (9, 'a'), (10, x'00ff'), (11, x'01');
                insert into part select id, code from bin
                """);
        String classes = "select typeof(code) from bin order by id";
        List<String> before = database.jdbc().queryForList(classes, String.class);
        ToMany parts = toMany("bin", "parts");

        assertThat(walk(from("bin"))).containsExactly(1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11);
        assertThat(store.select(from("bin").include(parts)))
                .allSatisfy(bin -> assertThat(ids(bin.get(parts))).isEqualTo(ids(List.of(bin))));
        store.select(from("bin")).forEach(bin -> change(bin, "note", "changed"));

        assertThat(count("bin where note = 'changed'")).isEqualTo(11);
        assertThat(database.jdbc().queryForList(classes, String.class)).isEqualTo(before);
        assertThat(ids("bin", column("bin", "code").lessThan("2.50"))).containsExactly(1, 2, 3);
    }

    @Test
    void aNewRowRefersToAParentWhoseKeyIsANumberOrItsText() {
        given("""
                create table shelf (code primary key); insert into shelf values (7), ('8');
                create table jar (id integer primary key, shelf_code references shelf)
                """);

        store.insertAll(List.of(row("jar", "shelfCode", "7"), row("jar", "shelfCode", "8")));
        change(store.insert(row("jar")), "shelfCode", "8");

        assertThat(count("jar join shelf on code = shelf_code")).isEqualTo(3);
    }

    @Test
    void aCursorLosesNoRowWhoseKeyIsNull() {
        given("""
                create table word (spelling text primary key, id int);
                insert into word values (null, 1), ('a', 2), (null, 3), ('b', 4)
                """);
        Column<Object> spelling = column("word", "spelling");

        for (Select words : List.of(from("word"), from("word").orderBy(spelling.descending()))) {
            var first = store.page(words.limit(3));
            var rest = store.select(words.after(first.next().orElseThrow()));
            assertThat(ids(Stream.concat(first.items().stream(), rest.stream()).toList()))
                    .containsExactlyInAnyOrder(1, 2, 3, 4);
            assertThatThrownBy(() -> walk(words)).hasMessageContaining("null in spelling");
        }
    }
}
