package dev.rowgraph.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ToMany;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Seeded properties. {@code -Dseeds=500} tries more. */
@OnEveryDatabase
class RandomGraphTest {
    private final Database database;
    private final JdbcEntityStore store;

    RandomGraphTest(TestDatabase kind) {
        database = kind.create().run(Oracle.SCHEMA);
        store = JdbcEntityStore.of(database.dataSource());
    }

    @AfterEach
    void close() {
        database.close();
    }

    private void forEachSeed(Consumer<Random> property) {
        SoftAssertions seeds = new SoftAssertions();
        for (int seed = 0;
                seed < Integer.getInteger("seeds", database.has(Capability.BULK_STATEMENTS) ? 8 : 2);
                seed++) {
            database.run("""
                    update team set top_job_id = null; update job set parent_id = null;
                    update worker set mentor_org = null, mentor_nr = null;
                    delete from job; delete from worker_skill; delete from worker; delete from skill; delete from team
                    """);
            Random random = new Random(seed);
            seeds.assertThatCode(() -> property.accept(random))
                    .as("seed " + seed)
                    .doesNotThrowAnyException();
        }
        seeds.assertAll();
    }

    private void assertReadsAsTheOracle(Oracle oracle, Query query, int step) {
        Recording read = database.record(() -> assertThat(
                        query.actual(store.page(query.select())).lines())
                .as("after step %d, %s", step, query)
                .containsExactlyElementsOf(
                        query.expected(oracle, oracle.all(query.type())).lines().toList()));
        assertThat(read.statements()).hasSizeLessThanOrEqualTo(query.mostStatements());
    }

    @Test
    void randomGraphsComeBackAsTheyWereWrittenUnderAnyPaging() {
        List<Consumer<RandomWrites>> steps =
                List.of(RandomWrites::insert, RandomWrites::insert, RandomWrites::save, RandomWrites::delete);
        forEachSeed(random -> {
            Oracle oracle = new Oracle();
            for (int step = 0; step < steps.size(); step++) {
                steps.get(step).accept(new RandomWrites(random, oracle, store));
                for (EntityType type : Oracle.TYPES) {
                    assertReadsAsTheOracle(oracle, Query.whole(type), step);
                }
                for (int i = 0; i < 2; i++) {
                    assertReadsAsTheOracle(
                            oracle,
                            Query.random(random, Oracle.TYPES.get(random.nextInt(Oracle.TYPES.size())), true, 3),
                            step);
                }
            }
        });
    }

    @Test
    void atMostOneRowBeyondTheLimitIsFetchedForEachParent() {
        forEachSeed(random -> {
            int parents = 1 + random.nextInt(5);
            addWorkers(parents, random);
            for (ToMany relation : List.of(Oracle.WORKER.toMany("jobsByOwner"), Oracle.WORKER.toMany("skills"))) {
                int limit = random.nextInt(4);
                Order order = Oracle.weight(Oracle.target(relation)).ascending();
                Select select = Select.from(Oracle.WORKER)
                        .include(
                                relation,
                                members -> members.orderBy(random.nextBoolean() ? order : order.reversed())
                                        .offset(random.nextInt(10))
                                        .limit(limit));

                Recording read = database.record(() ->
                        assertThat(store.select(select).get(0).get(relation)).hasSize(limit));

                assertThat(read.rows() - parents).isBetween(limit + 1L, parents * (limit + 1L));
            }
        });
    }

    /** The first worker has many jobs and skills, and each other one any number. */
    private void addWorkers(int workers, Random random) {
        int most = 60;
        List<Object[]> skills = IntStream.range(0, most)
                .mapToObj(i -> new Object[] {"s" + i, random.nextInt(9)})
                .toList();
        database.run("insert into team (id, name) values (1, 'team')");
        database.jdbc().batchUpdate("insert into skill values (?, 'skill', ?)", skills);
        for (int nr = 0; nr < workers; nr++) {
            database.jdbc().update("insert into worker (org, nr, name, team_id) values ('a', ?, 'worker', 1)", nr);
            int members = nr == 0 ? most : random.nextInt(most);
            database.jdbc()
                    .update("insert into worker_skill select 'a', " + nr + ", code from skill where weight < "
                            + (members / 6));
            database.jdbc()
                    .update("insert into job (name, weight, owner_org, owner_nr) select 'job', weight, 'a', " + nr
                            + " from skill where weight < " + (members / 6));
        }
    }
}
