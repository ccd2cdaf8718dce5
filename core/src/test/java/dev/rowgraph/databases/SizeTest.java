package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.Key;
import dev.rowgraph.ToMany;
import dev.rowgraph.query.Condition;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.Recording;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** More keys, rows and bytes than fit in one statement. */
@OnEveryDatabase
class SizeTest extends SharedDatabase {
    private static final ToMany CHILDREN = toMany("parent", "children");

    /** Standard SQL takes a statement for each hundred keys, and H2's modes have H2's limits, so less proves as much there. */
    private boolean atFullSize() {
        return database.has(Capability.BULK_STATEMENTS) && !kind.name().startsWith("H2_");
    }

    private int parents() {
        return atFullSize() ? 40_000 : 450;
    }

    @Override
    void prepare() {
        given("""
                create table parent (region varchar(9) not null, num int not null, note varchar(9), primary key (region, num));
                create table child (id int primary key, parent_region varchar(9), parent_num int,
                    foreign key (parent_region, parent_num) references parent (region, num));
                create table draft (region varchar(9) not null, num int not null, note varchar(9), primary key (region, num));
                create table page (id {identity}, body {clob})
                """);
        store.insertAll(IntStream.range(0, parents())
                .mapToObj(i -> row("parent", "region", "r" + i % 7, "num", i))
                .toList());
        database.run("""
                insert into child select num * 2, region, num from parent;
                insert into child select num * 2 + 1, region, num from parent where num < 100
                """);
    }

    private static List<Integer> expectedChildren(Entity parent, int limit) {
        int num = parent.get(parent.type().column("num", Integer.class));
        return (num < 100 && limit > 1) ? List.of(num * 2, num * 2 + 1) : List.of(num * 2);
    }

    @Test
    void manyParentsWithTwoColumnKeysGetTheirChildren() {
        List<Entity> parents = new ArrayList<>();

        Recording recording =
                database.record(() -> parents.addAll(store.select(from("parent").include(CHILDREN))));

        assertThat(parents)
                .hasSize(parents())
                .allMatch(parent -> ids(parent.get(CHILDREN)).equals(expectedChildren(parent, 2)));
        if (database.has(Capability.BULK_STATEMENTS)) {
            assertThat(recording.statements()).hasSize(2);
        }
    }

    @Test
    void eachOfThemIsPaged() {
        assertThat(store.select(
                        from("parent").include(CHILDREN, page -> page.limit(1).withTotal())))
                .hasSize(parents())
                .allMatch(parent -> ids(parent.get(CHILDREN)).equals(expectedChildren(parent, 1))
                        && parent.page(CHILDREN).total().getAsLong()
                                == expectedChildren(parent, 2).size());
    }

    @Test
    void theyAreStreamedWithTheirChildren() {
        try (Stream<Entity> parents = store.stream(from("parent").limit(2_500).include(CHILDREN))) {
            assertThat(parents.filter(parent -> ids(parent.get(CHILDREN)).equals(expectedChildren(parent, 2)))
                            .count())
                    .isEqualTo(Math.min(2_500, parents()));
        }
    }

    @Test
    void theyAreFoundAndCountedByKey() {
        List<Key> keys = Entities.keys(store.select(from("parent")));

        assertThat(store.findAll(keys)).hasSize(parents());
        assertThat(store.count(from("parent").where(Condition.keyIn(keys.subList(1, keys.size())))))
                .isEqualTo(parents() - 1);
    }

    @Test
    void aConditionTakesMoreValuesThanAStatementHasParameters() {
        List<Integer> odd =
                IntStream.range(0, parents() * 3).map(i -> i * 2 + 1).boxed().toList();

        assertThat(store.count(from("child").where(column("child", "id").in(odd))))
                .isEqualTo(100);
        assertThat(store.count(from("child")
                        .where(column("child", "id").notIn(odd))
                        .where(column("child", "id").lessThan(400))))
                .isEqualTo(200);
    }

    @Test
    void manyRowsAreUpdatedAndDeletedByKey() {
        int rows = parents() / 3;
        List<Entity> added = store.insertAll(IntStream.range(0, rows)
                .mapToObj(i -> row("draft", "region", "one", "num", i))
                .toList());
        added.forEach(draft -> draft.set(column("draft", "note"), "changed"));

        store.updateAll(added);
        long changed = count("draft where note = 'changed'");
        store.deleteAll(Entities.keys(added));

        assertThat(changed).isEqualTo(rows);
        assertThat(count("draft")).isZero();
    }

    @Test
    void aBatchMayBeLargerThanThePacketsOfTheServer() {
        String body = "'é".repeat(atFullSize() ? 200_000 : 20_000);

        List<Entity> pages = store.insertAll(IntStream.range(0, 30)
                .mapToObj(i -> row("page", "body", i + body))
                .toList());

        assertThat(value(find("page", value(pages.get(29), "id")), "body").equals(29 + body))
                .isTrue();
    }

    @Test
    void aConditionTakesMoreAlternativesThanAParserCanNest() {
        int terms = atFullSize() ? 1_500 : 300;
        Condition any = IntStream.range(0, terms)
                .mapToObj(i -> column("child", "id").lessThan(i - terms + 11))
                .reduce(Condition::or)
                .orElseThrow();

        assertThat(store.count(
                        from("child").where(any).where(column("child", "id").lessThan(99))))
                .isEqualTo(10);
    }

    @Test
    void wideRowsAreSplitAtTheLimitOfParameters() {
        List<String> columns = IntStream.range(0, 250).mapToObj(i -> "c" + i).toList();
        given("create table wide (id {identity}, " + String.join(" int default 1, ", columns) + " int)");
        int rows = atFullSize() ? 450 : 12;

        List<Column<Object>> handles =
                columns.stream().map(name -> column("wide", name)).toList();
        List<Entity> wide = Stream.generate(() -> row("wide")).limit(rows).toList();
        IntStream.range(0, rows)
                .forEach(i -> handles.stream()
                        .skip(i % 2)
                        .forEach(column -> wide.get(i).set(column, i)));

        store.insertAll(wide);

        assertThat(count("wide where c249 = c1 and c0 in (1, c1)")).isEqualTo(rows);
    }
}
