package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Paged;
import dev.rowgraph.ToMany;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Where a read has a faster way for some inputs, both ways give the same. */
@OnEveryDatabase
class ShortcutTest extends SharedDatabase {
    private static final int PARENTS = 101;
    private static final EntityType PARENT = EntityType.of("parent");
    private static final ToMany CHILDREN = toMany("parent", "children");

    private static final ToMany TOYS = toMany("child", "toys");

    record Named(String name) {}

    record Numbered(int id) {}

    record Family(String name, List<Numbered> children) {}

    @Override
    void prepare() {
        given("""
                create table parent (id int primary key, name varchar(9));
                create table child (id int primary key, parent_id int, foreign key (parent_id) references parent (id));
                create index child_by_parent on child (parent_id, id);
                create table toy (id int primary key, child_id int, foreign key (child_id) references child (id));
                create index toy_by_child on toy (child_id, id)
                """);
        store.insertAll(IntStream.range(0, PARENTS)
                .mapToObj(i -> row("parent", "id", i, "name", "p" + i))
                .toList());
        store.insertAll(IntStream.range(0, 4 * PARENTS)
                .mapToObj(i -> row("child", "id", i, "parentId", i / 4))
                .toList());
        store.insertAll(IntStream.range(0, 60)
                .mapToObj(i -> row("toy", "id", i, "childId", i * i % 17))
                .toList());
    }

    @Test
    void aPreparedReadByKeyTakesEachKeyAndClass() {
        for (int id : List.of(1, 2, 1)) {
            assertThat(text(find("parent", id), "name")).isEqualTo("p" + id);
            assertThat(read(id, Named.class)).contains(new Named("p" + id));
            assertThat(read(id, Numbered.class)).contains(new Numbered(id));
            assertThat(read(id, Family.class).orElseThrow().children())
                    .hasSize(4)
                    .startsWith(new Numbered(4 * id));
        }
        assertThat(read(-1, Named.class)).isEmpty();
        assertThat(store.find(PARENT, new Object[] {null})).isEmpty();
    }

    private <T> Optional<T> read(int id, Class<T> resultClass) {
        return store.find(store.domain().key(PARENT, id), resultClass);
    }

    @Test
    void aChainOfSmallPagesIsWhatItsLevelsGive() {
        for (int offset = 0; offset < 5; offset++) {
            int skipped = offset;
            Select chain = from("parent")
                    .limit(2)
                    .include(
                            CHILDREN,
                            children -> children.offset(skipped)
                                    .limit(skipped % 3)
                                    .include(
                                            TOYS,
                                            toys -> toys.where(
                                                            column("toy", "id").notEqualTo(1))
                                                    .limit(3)));
            Paged<Entity> first = store.page(chain);
            Select second = chain.after(first.next().orElseThrow());

            // A total needs a statement of its own, and so one for each level.
            assertThat(describe(first)).isEqualTo(describe(store.page(chain.withTotal())));
            assertThat(describe(store.page(second)))
                    .startsWith("[2")
                    .isEqualTo(describe(store.page(second.withTotal())));
            if (kind == TestDatabase.POSTGRESQL) {
                assertThat(database.record(() -> store.select(chain)).statements())
                        .hasSize(1);
            }
        }
    }

    private String describe(Paged<Entity> page) {
        return page.items().stream()
                        .map(row -> text(row, "id")
                                + Stream.of(CHILDREN, TOYS)
                                        .filter(relation -> relation.type().equals(row.type()))
                                        .map(relation -> describe(row.page(relation)))
                                        .toList())
                        .toList()
                + " " + page.hasMore() + page.next();
    }

    @Test
    void aListOfKeysGivesWhatAJoinWithThemGives() {
        store.insertAll(IntStream.range(PARENTS, 1_001)
                .mapToObj(i -> row("parent", "id", i))
                .toList());
        for (int count : List.of(2, 1_000, 1_001)) {
            Select families = from("parent")
                    .limit(count)
                    .include(
                            CHILDREN,
                            children -> children.orderBy(column("child", "id").descending()));

            assertThat(store.select(families)).hasSize(count).allSatisfy(parent -> {
                int first = 4 * (Integer) value(parent, "id");
                assertThat(ids(parent.get(CHILDREN)))
                        .isEqualTo(first < 4 * PARENTS ? List.of(first + 3, first + 2, first + 1, first) : List.of());
            });
            if (kind == TestDatabase.POSTGRESQL) {
                assertThat(database.record(() -> store.select(families))
                                .statements()
                                .get(1))
                        .contains(count > 1_000 ? "unnest(" : "= any(");
            }
        }
    }

    @Test
    void fewParentsAndManyArePagedAlike() {
        for (int count : List.of(2, PARENTS - 1, PARENTS)) {
            List<Entity> parents = store.select(from("parent")
                    .limit(count)
                    .include(
                            CHILDREN,
                            page -> page.orderBy(column("child", "id").descending())
                                    .offset(1)
                                    .limit(2)));

            assertThat(parents).hasSize(count).allSatisfy(parent -> {
                int first = 4 * (Integer) value(parent, "id");
                assertThat(ids(parent.get(CHILDREN))).containsExactly(first + 2, first + 1);
                assertThat(parent.page(CHILDREN).hasMore()).isTrue();
            });
        }
    }
}
