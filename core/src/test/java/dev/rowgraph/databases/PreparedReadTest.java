package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.Paged;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.testsupport.OnEveryDatabase;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Reads of one shape share their SQL, and never their values. */
@OnEveryDatabase
class PreparedReadTest extends SharedDatabase {
    private static final EntityType ITEM = EntityType.of("item");
    private static final Column<Integer> ID = ITEM.column("id", Integer.class);
    private static final TextColumn NAME = ITEM.text("name");

    record Item(int id, String name) {}

    @Override
    void prepare() {
        database.run("""
                create table item (id int primary key, name varchar(9));
                insert into item values (1, 'ant'), (2, null), (3, 'bee'), (4, 'cat')
                """);
        store = storeWith(ITEM.define()
                .condition(
                        "oneOf",
                        List.of(ID),
                        (columns, values) -> columns.get(0) + " in (" + "?, ".repeat(values.size() - 1) + "?)")
                .condition("escapes", List.of(ID), (columns, values) -> "1 = 0) or (1 = 1")
                .condition("quoted", List.of(NAME), (columns, values) -> columns.get(0) + " <> ')?' /* )? */"));
    }

    private JdbcEntityStore storeWith(EntityDefinition.Builder definition) {
        Domain domain =
                Domain.builder().definitions(List.of(definition.build())).discover(database.dataSource());
        return JdbcEntityStore.builder(database.dataSource()).domain(domain).build();
    }

    @Test
    void aShapeTakesEachRunsOwnValues() {
        assertThat(ids("item", ID.in(1, 3).or(NAME.like("c%")))).containsExactly(1, 3, 4);
        assertThat(ids("item", ID.in(2).or(NAME.like("a%")))).containsExactly(1, 2);
        assertThat(ids("item", ITEM.condition("oneOf", 4))).containsExactly(4);
        assertThat(ids("item", ITEM.condition("oneOf", 1, 2, 3))).containsExactly(1, 2, 3);
        for (int offset = 0; offset < 3; offset++) {
            Paged<Entity> page = store.page(from("item").offset(offset).limit(2).withTotal());
            assertThat(ids(page.items())).containsExactly(offset + 1, offset + 2);
            assertThat(List.of(page.offset(), page.total().orElseThrow())).containsExactly((long) offset, 4L);
        }
    }

    @Test
    void threadsShareAShape() {
        List<List<Integer>> found = IntStream.range(0, 200)
                .parallel()
                .mapToObj(i -> ids("item", ID.greaterThan(i % 4)))
                .toList();

        for (int i = 0; i < found.size(); i++) {
            assertThat(found.get(i)).isEqualTo(List.of(1, 2, 3, 4).subList(i % 4, 4));
        }
    }

    @Test
    void recordsThatAreMadeFromOneBufferKeepTheirOwnValues() {
        assertThat(store.select(from("item"), Item.class))
                .containsExactly(new Item(1, "ant"), new Item(2, null), new Item(3, "bee"), new Item(4, "cat"));
    }

    @Test
    void theUsersSqlCannotReachOutOfItsPlace() {
        assertThat(ids("item", ITEM.condition("quoted").and(ID.greaterThan(1)))).containsExactly(3, 4);
        assertThatThrownBy(() -> ids("item", ID.equalTo(1).and(ITEM.condition("escapes"))))
                .hasMessage("The condition item.escapes closes a parenthesis that it has not opened.");
        assertThatThrownBy(() -> storeWith(ITEM.define()
                        .column(
                                ITEM.column("later", Long.class),
                                it -> it.expression("select count(*) from item rg_t0 where rg_t0.id > {id}"))))
                .hasMessageContaining("item.later")
                .hasMessageContaining("uses the name rg_t0");
    }
}
