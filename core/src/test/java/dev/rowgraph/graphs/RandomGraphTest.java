package dev.rowgraph.graphs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.ToMany;
import dev.rowgraph.query.Order;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class RandomGraphTest extends RandomGraphContract {
    RandomGraphTest(TestDatabase kind) {
        super(kind, store -> store);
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
            List<Object[]> rows = new ArrayList<>();
            for (Object[] skill : skills) {
                if ((Integer) skill[1] < members / 6) {
                    rows.add(new Object[] {"job" + nr + skill[0], skill[1], nr});
                }
            }
            database.jdbc()
                    .batchUpdate("insert into job (name, weight, owner_org, owner_nr) values (?, ?, 'a', ?)", rows);
        }
    }
}
