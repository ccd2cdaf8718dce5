package dev.rowgraph.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.assertj.core.api.SoftAssertions;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Seeded properties that every store has. {@code -Dseeds=500} tries more. */
public abstract class RandomGraphContract {
    final Database database;
    final EntityStore store;

    /** @param connect gives the store to test, over the JDBC store of its database */
    protected RandomGraphContract(TestDatabase kind, Function<JdbcEntityStore, EntityStore> connect) {
        database = kind.create().run(Oracle.SCHEMA);
        store = connect.apply(JdbcEntityStore.of(database.dataSource()));
    }

    @AfterEach
    void close() {
        database.close();
    }

    void forEachSeed(Consumer<Random> property) {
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
        if (store instanceof JdbcEntityStore) {
            assertThat(read.statements()).hasSizeLessThanOrEqualTo(query.mostStatements());
        }
    }

    @Test
    void randomGraphsComeBackAsTheyWereWrittenUnderAnyPaging() {
        List<Consumer<RandomWrites>> steps = List.of(
                RandomWrites::insert,
                RandomWrites::insert,
                RandomWrites::save,
                RandomWrites::replace,
                RandomWrites::rename,
                RandomWrites::delete);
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
}
