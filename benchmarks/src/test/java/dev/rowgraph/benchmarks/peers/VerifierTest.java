package dev.rowgraph.benchmarks.peers;

import static org.assertj.core.api.Assertions.assertThatIllegalStateException;

import dev.rowgraph.benchmarks.data.Music;
import dev.rowgraph.benchmarks.peers.jdbc.JdbcEntry;
import dev.rowgraph.benchmarks.peers.rowgraph.EntitiesEntry;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

class VerifierTest {
    @Test
    void acceptsTheSameDataInOtherClassesAndRefusesOtherData() {
        try (Database database = TestDatabase.H2.create()) {
            Music.create(database);
            Entry jdbc = new JdbcEntry(database.dataSource(), false);
            Entry entities = new EntitiesEntry(database.dataSource());

            Verifier tree = new Verifier(database, Workload.TREE, first(jdbc, Workload.TREE));
            tree.verify("entities", first(entities, Workload.TREE));
            assertThatIllegalStateException()
                    .isThrownBy(() -> tree.verify("paged", first(entities, Workload.PAGED_TREE)));

            Way insert = first(jdbc, Workload.INSERT_GRAPH);
            Verifier stored = new Verifier(database, Workload.INSERT_GRAPH, insert);
            stored.verify("entities", first(entities, Workload.INSERT_GRAPH));
            Way keysOutOfOrder = Way.of(
                    "wrong",
                    () -> ((List<?>) insert.call().get())
                            .stream()
                                    .map(Integer.class::cast)
                                    .sorted((a, b) -> b - a)
                                    .toList());
            assertThatIllegalStateException().isThrownBy(() -> stored.verify("wrong", keysOutOfOrder));
        }
    }

    private static Way first(Entry entry, Workload workload) {
        return entry.ways(workload).get(0);
    }
}
