package dev.rowgraph.internal.read;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.internal.access.View;
import dev.rowgraph.internal.definition.LiveSchema;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.internal.jdbc.SqlError;
import dev.rowgraph.internal.plan.SelectBinder;
import dev.rowgraph.internal.query.SelectSpec;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.sql.SQLException;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class PreparedReadsTest {
    private static final EntityType ITEM = EntityType.of("item");
    private static final Column<Integer> ID = ITEM.column("id", Integer.class);

    @AutoClose
    private final Database database = TestDatabase.H2.create().run("create table item (id int primary key)");

    private final SelectBinder binder =
            new SelectBinder((DomainModel) Domain.builder().discover(database.dataSource()));
    private final ReadPreparer preparer = new ReadPreparer(
            new PreparedReads(LiveSchema.read(database.dataSource(), (connection, dialect) -> dialect)),
            View.UNRESTRICTED);

    private PreparedRead prepared(Select select) {
        return preparer.page(binder.bind((SelectSpec) select), (SelectSpec) select, true).prepared;
    }

    @Test
    void valuesAndOffsetsAreNoPartOfAShape() {
        PreparedRead first = prepared(Select.from(ITEM).where(ID.in(1, 2)));

        assertThat(prepared(Select.from(ITEM).where(ID.in(3)).offset(7))).isSameAs(first);
        assertThat(prepared(Select.from(ITEM).where(ID.notIn(1, 2)))).isNotSameAs(first);
    }

    @Test
    void aReadByKeyIsRepeatedAfterADeadlock() {
        JdbcEntityStore store =
                JdbcEntityStore.of(database.run("insert into item values (1)").dataSource());
        AtomicInteger attempts = new AtomicInteger();
        Consumer<String> losesOnce = sql -> {
            if (attempts.incrementAndGet() == 1) {
                throw new SqlError(new SQLException("Deadlock", "40001", 40001), sql);
            }
        };

        assertThat(database.beforeEachStatement(losesOnce, () -> store.find(ITEM, 1)))
                .isPresent();
        assertThat(attempts).hasValue(2);
    }

    @Test
    void theCacheIsBoundedInEntriesAndInTheirSize() {
        PreparedRead first = prepared(Select.from(ITEM));
        IntStream.range(0, 1000).forEach(limit -> prepared(Select.from(ITEM).limit(limit)));
        Select large = Select.from(ITEM)
                .where(Condition.anyOf(
                        IntStream.range(0, 1000).mapToObj(ID::equalTo).toList()));

        assertThat(prepared(Select.from(ITEM))).isNotSameAs(first);
        assertThat(prepared(large)).isNotSameAs(prepared(large));
    }
}
