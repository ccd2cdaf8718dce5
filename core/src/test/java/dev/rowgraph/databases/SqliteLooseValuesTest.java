package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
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
    void aNewRowRefersToAParentWhoseKeyIsANumberOrItsText() {
        given("""
                create table shelf (code primary key); insert into shelf values (7), ('8');
                create table jar (id integer primary key, shelf_code references shelf)
                """);

        store.insertAll(List.of(row("jar", "shelfCode", "7"), row("jar", "shelfCode", "8")));
        change(store.insert(row("jar")), "shelfCode", "8");

        assertThat(count("jar join shelf on code = shelf_code")).isEqualTo(3);
    }
}
