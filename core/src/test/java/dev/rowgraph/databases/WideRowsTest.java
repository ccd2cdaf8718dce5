package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.internal.access.Meter;
import dev.rowgraph.internal.access.TypeRules;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Rows so wide that only a few fit in one fetch, after narrow ones. */
@OnDatabases({TestDatabase.H2, TestDatabase.POSTGRESQL, TestDatabase.MARIADB, TestDatabase.MYSQL, TestDatabase.SQLITE})
class WideRowsTest extends SharedDatabase {
    private static final EntityType SCAN = EntityType.of("scan");
    private static final EntityType NOTE = EntityType.of("note");
    private static final int WIDE = 1_500_000;
    private static final List<Integer> LENGTHS = List.of(0, 5, 1024, WIDE, 3, 2 * WIDE, WIDE, WIDE, 2000);

    /** Notes the most that was kept at once. */
    private static final class Peak implements Meter {
        long kept;
        long peak;
        long widest;

        @Override
        public void keep(long bytes) {
            kept += bytes;
            peak = Math.max(peak, kept);
        }

        @Override
        public void pass(long bytes) {
            widest = Math.max(widest, bytes);
        }

        @Override
        public long kept() {
            return kept;
        }

        @Override
        public void releaseTo(long bytes) {
            kept = bytes;
        }
    }

    private Peak meter;

    @BeforeEach
    void startCounting() {
        meter = new Peak();
    }

    @Override
    void prepare() {
        boolean mySql = kind == TestDatabase.MARIADB || kind == TestDatabase.MYSQL;
        database.run("create table scan (id int primary key, body " + (mySql ? "longtext" : "{text}") + ");"
                + "create table note (id int primary key, scan_id int, foreign key (scan_id) references scan (id))");
        for (int id = 0; id < LENGTHS.size(); id++) {
            database.jdbc().update("insert into scan values (?, ?)", id, "x".repeat(LENGTHS.get(id)));
            database.jdbc().update("insert into note values (?, ?)", id, id);
        }
    }

    private JdbcEntityStore metered(Meter counter) {
        return ((DefaultEntityStore) JdbcEntityStore.of(database.dataSource()))
                .restrictedTo(new View(type -> TypeRules.OPEN, 1000, null, counter));
    }

    private static int length(Entity scan) {
        return scan.get(SCAN.text("body")).length();
    }

    @Test
    void computedValuesCannotMultiplyALongText() {
        TextColumn body = SCAN.text("body");
        IntFunction<Select> repeating = times -> Select.from(SCAN)
                .where(SCAN.column("id", Integer.class).equalTo(1))
                .compute(body.concat(Collections.nCopies(times - 1, body).toArray())
                        .as("many"));

        assertThat(metered(meter).select(repeating.apply(8))).hasSize(1);
        assertThatThrownBy(() -> metered(meter).select(repeating.apply(9)))
                .hasMessageContaining("repeat scan.body at most 8 times");
    }

    @Test
    void aPageHasEveryRowOnceAndInOrderAndIsCounted() {
        Select newestFirst =
                Select.from(SCAN).orderBy(SCAN.column("id", Integer.class).descending());
        List<Integer> reversed = new ArrayList<>(LENGTHS);
        Collections.reverse(reversed);

        assertThat(metered(meter).select(newestFirst).stream().map(WideRowsTest::length))
                .isEqualTo(reversed);
        assertThat(meter.kept).isBetween(5L * WIDE, 5L * WIDE + 10_000);
        assertThat(meter.widest).isGreaterThanOrEqualTo(2L * WIDE);
        assertThat(metered(meter).select(newestFirst.limit(1))).hasSize(1);
    }

    @Test
    void aStreamKeepsOnlyAFewRowsAtOnce() {
        try (Stream<Entity> scans = metered(meter).stream(Select.from(SCAN).include(SCAN.toMany("notes")))) {
            assertThat(scans.map(WideRowsTest::length).toList()).isEqualTo(LENGTHS);
        }
        assertThat(meter.peak).isLessThan(4L * WIDE);
    }

    @Test
    void aStreamLoadsWideIncludesForFewerRowsAtOnce() {
        Select notes = Select.from(NOTE).include(NOTE.toOne("scan"));
        List<Integer> lengths = new ArrayList<>(LENGTHS);
        try {
            for (int id = 100; id < 130; id++) {
                database.jdbc().update("insert into scan select ?, body from scan where id = 3", id);
                database.jdbc().update("insert into note values (?, ?)", id, id);
                lengths.add(WIDE);
            }
            try (Stream<Entity> rows = metered(meter).stream(notes)) {
                assertThat(rows.map(note -> length(note.get(NOTE.toOne("scan"))))
                                .toList())
                        .isEqualTo(lengths);
            }
            assertThat(meter.peak).isLessThan(25L * WIDE);
        } finally {
            database.run("delete from note where id >= 100; delete from scan where id >= 100");
        }
    }
}
