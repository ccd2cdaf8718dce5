package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.contract.Music.Person;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.EnumSource;

/** Data without an end, and data with a distant one. */
@ParameterizedClass(name = "{0}")
@EnumSource(names = {"H2", "POSTGRESQL"})
class LoopWorkedExamplesTest {
    private static final int DEPTH = 10_000;

    private final Database database;
    private final JdbcEntityStore store;

    LoopWorkedExamplesTest(TestDatabase kind) {
        database = kind.create().run("""
                create table person (id {identity}, name varchar(10) not null, boss_id int references person (id));
                create index by_boss on person (boss_id)
                """);
        EntityDefinition person = Person.TYPE
                .define()
                .label(row -> row.get(Person.NAME) + " < " + row.get(Person.BOSS))
                .build();
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(person)).discover(database.dataSource()))
                .build();
    }

    @AfterEach
    void close() {
        database.close();
    }

    private Entity followedFrom(String name, Relation<?>... relations) {
        return store.selectSingle(
                Select.from(Person.TYPE).where(Person.NAME.equalTo(name)).follow(relations));
    }

    /** The row and its bosses, until one comes again. */
    private static List<Entity> upwards(Entity start) {
        Set<Entity> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        return Stream.iterate(start, person -> person != null && seen.add(person), person -> person.get(Person.BOSS))
                .toList();
    }

    @Test
    void followingALoopEndsWithOneInstanceForEachRow() {
        database.run("""
                insert into person values (1, 'a', null), (3, 'c', 1), (2, 'b', 3), (4, 'tail', 3);
                update person set boss_id = 2 where id = 1
                """);

        Entity a = followedFrom("a", Person.BOSS, Person.REPORTS);

        List<Entity> loop = upwards(a);
        assertThat(Entities.values(Person.NAME, loop)).containsExactly("a", "b", "c");
        assertThat(loop.get(2).get(Person.BOSS)).isSameAs(a);
        assertThat(loop)
                .allSatisfy(person ->
                        assertThat(person.get(Person.BOSS).get(Person.REPORTS)).contains(person));
        assertThat(loop.get(2).get(Person.REPORTS).get(1).get(Person.BOSS)).isSameAs(loop.get(2));
        assertThat(upwards(a.immutable())).hasSize(3);
        assertThat(a.toString()).startsWith("a < b < c < a");
    }

    @Test
    void aRowThatIsItsOwnParentIsItsOwnChild() {
        database.run("insert into person values (1, 'own', 1)");

        Entity own = followedFrom("own", Person.BOSS, Person.REPORTS);

        assertThat(own.get(Person.BOSS)).isSameAs(own);
        assertThat(own.get(Person.REPORTS)).containsExactly(own);
    }

    @Test
    void aChainTenThousandDeepIsInsertedReadCopiedAndPrinted() {
        Entity lowest = null;
        for (int level = 1; level <= DEPTH; level++) {
            lowest = store.domain()
                    .entity(Person.TYPE)
                    .with(Person.NAME, "p" + level)
                    .with(Person.BOSS, lowest)
                    .build();
        }

        store.insert(lowest);
        Entity read = followedFrom("p" + DEPTH, Person.BOSS);
        Entity frozen = read.immutable();

        assertThat(Entities.keys(upwards(frozen))).hasSize(DEPTH).isEqualTo(Entities.keys(upwards(lowest)));
        assertThat(frozen).isEqualTo(lowest.immutable()).hasSameHashCodeAs(lowest.immutable());
        assertThat(read.copy().equalValues(lowest)).isTrue();
        assertThat(frozen.toString()).startsWith("p10000 < p9999 < ");
    }
}
