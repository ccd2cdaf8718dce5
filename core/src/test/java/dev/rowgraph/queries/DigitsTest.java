package dev.rowgraph.queries;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.EntityType;
import dev.rowgraph.Expression;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.math.BigDecimal;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Computed numbers keep their digits, where a database's own arithmetic would drop some. */
@OnEveryDatabase
class DigitsTest {
    private static final EntityType READING = EntityType.of("reading");
    private static final Column<Integer> ID = READING.column("id", Integer.class);
    private static final Column<Long> BIG = READING.column("big", Long.class);

    private final Database database;
    private final JdbcEntityStore store;

    DigitsTest(TestDatabase kind) {
        database = kind.create().run("""
                create table reading (id int primary key, big bigint, weight real);
                insert into reading values (1, 1700000000000000001, 1234567), (2, 1700000000000000001, 1), (3, 1700000000000000001, 2)
                """);
        store = JdbcEntityStore.of(database.dataSource());
    }

    @AfterEach
    void close() {
        database.close();
    }

    private BigDecimal valueOf(Expression<BigDecimal> expression) {
        Expression<BigDecimal> named = expression.as("x");
        return store.selectSingle(Select.from(READING).where(ID.equalTo(1)).compute(named))
                .get(named);
    }

    @Test
    void aQuotientOfWholeNumbersHasTwelveDigits() {
        assertThat(valueOf(ID.dividedBy(3))).isEqualByComparingTo("0.333333333333");
        assertThat(valueOf(ID.dividedBy(3_000_000_000L))).isEqualByComparingTo("0.000000000333");
    }

    @Test
    void aRealIsRoundedWithAllOfItsDigits() {
        assertThat(valueOf(READING.column("weight", Double.class).round(0))).isEqualByComparingTo("1234567");
    }

    @Test
    void aCursorGoesOnAfterALargeDecimal() {
        Expression<BigDecimal> large = BIG.times(new BigDecimal("1.1")).as("x");
        Select select = Select.from(READING).compute(large).orderBy(large.ascending());

        String cursor = store.page(select.limit(1)).next().orElseThrow();

        assertThat(Entities.values(ID, store.select(select.after(cursor)))).containsExactly(2, 3);
    }
}
