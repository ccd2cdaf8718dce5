package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Defaults and settings of MySQL and MariaDB that must change no result. */
@OnDatabases({TestDatabase.MARIADB, TestDatabase.MYSQL})
class MySqlSettingsTest extends SharedDatabase {
    private static final EntityType ITEM = EntityType.of("item");
    private static final Column<Integer> ID = ITEM.column("id", Integer.class);
    private static final TextColumn NAME = ITEM.text("name");

    @Override
    void prepare() {
        database.run("create table item (id int auto_increment primary key, name varchar(9), doc json)");
        database.jdbc()
                .execute("create trigger lower_name before update on item for each row set new.name = lower(new.name)");
    }

    private void connected(String url, String setting, Consumer<JdbcEntityStore> test) {
        database.run("delete from item");
        try (var source =
                new SingleConnectionDataSource(database.url() + url, database.username(), database.password(), true)) {
            new JdbcTemplate(source).execute(setting);
            test.accept(JdbcEntityStore.of(source));
        }
    }

    private static Entity item(JdbcEntityStore items, String name) {
        return items.domain().entity(ITEM).with(NAME, name).build();
    }

    private void assertStored(List<Entity> items) {
        assertThat(items)
                .allSatisfy(item -> assertThat(database.jdbc()
                                .queryForObject("select name from item where id = ?", String.class, item.get(ID)))
                        .isEqualTo(item.get(NAME)));
    }

    @Test
    void keysFollowTheStepOfTheConnection() {
        connected("", "set auto_increment_increment = 2", items -> {
            List<Entity> rows = List.of(item(items, "a"), item(items, "b"), item(items, "c"));
            items.insertAll(rows);
            assertStored(rows);
        });
    }

    @Test
    void aKeyOfZeroIsStoredAsItIs() {
        connected("", "do 0", items -> {
            List<Entity> rows = List.of(item(items, "a"), item(items, "b"), item(items, "c"));
            rows.get(1).set(ID, 0);
            items.insertAll(rows);
            assertThat(rows.get(1).get(ID)).isZero();
            assertStored(rows);
        });
    }

    @Test
    void anUpdateThatChangesNothingWasNotSkipped() {
        connected("&useAffectedRows=true", "do 0", items -> {
            Entity row = item(items, "a");
            items.insert(row);
            row.set(NAME, "A");
            items.update(row);
            assertThat(items.selectSingle(Select.from(ITEM)).get(NAME)).isEqualTo("a");
        });
    }

    @Test
    void rowsWithALargeJsonValueCanBeSorted() {
        connected(
                "", "insert into item (name, doc) values ('b', json_array(repeat('x', 900000))), ('a', '1')", items -> {
                    Select byName = Select.from(ITEM).orderBy(NAME.ascending());
                    assertThat(items.select(byName))
                            .extracting(row -> row.get(NAME))
                            .containsExactly("a", "b");
                    try (Stream<Entity> rows = items.stream(byName)) {
                        assertThat(rows.count()).isEqualTo(2);
                    }
                });
    }
}
