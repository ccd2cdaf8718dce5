package dev.rowgraph.queries;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.Expression;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.ValidationException;
import dev.rowgraph.internal.query.Conditions;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import java.math.BigDecimal;
import java.time.LocalDate;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.CannotAcquireLockException;

@OnEveryDatabase
class ExpressionTest {

    interface Customer {
        EntityType TYPE = EntityType.of("customer");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn NAME = TYPE.text("name");
        Column<Integer> CREDIT = TYPE.column("credit", Integer.class);
        Column<Integer> DEBT = TYPE.column("debt", Integer.class);
        ToMany INVOICES = TYPE.toMany("invoices");
    }

    interface Invoice {
        EntityType TYPE = EntityType.of("invoice");
        Column<Integer> CUSTOMER_ID = TYPE.column("customerId", Integer.class);
        Column<LocalDate> DATE = TYPE.column("issued", LocalDate.class);
        Column<BigDecimal> TOTAL = TYPE.column("total", BigDecimal.class);
        ToOne CUSTOMER = TYPE.toOne("customer");
    }

    record Spender(String name, BigDecimal spent) {}

    record Revenue(LocalDate period, BigDecimal revenue) {}

    record History(String name, List<Revenue> invoices) {}

    private final Database database;
    private final JdbcEntityStore store;

    ExpressionTest(TestDatabase kind) {
        database = kind.create().run("""
                create table customer (id int primary key, name varchar(20), credit int, debt int);
                create table invoice (id int primary key, customer_id int references customer (id), issued date, total decimal(8, 2));
                create table part (id int primary key, details %s, tags %s);
                insert into customer values (1, 'Müller', 2000000000, 5), (2, 'Mole', 3, 4), (3, 'a.b', 1, null);
                insert into invoice values (1, 1, '2024-01-05', 0.10), (2, 1, '2024-01-31', 0.20), (3, 2, '2024-02-01', 7.00)
                """.formatted(
                        kind.has(Capability.JSON) ? "{json}" : "int",
                        kind.has(Capability.ARRAYS) ? "varchar(9) array" : "int"));
        store = JdbcEntityStore.of(database.dataSource());
    }

    @AfterEach
    void close() {
        database.close();
    }

    private List<Integer> ids(EntityType type, Condition condition) {
        return store.select(Select.from(type).where(condition)).stream()
                .map(row -> row.get(type.column("id", Integer.class)))
                .toList();
    }

    private List<Integer> customers(Condition condition) {
        return ids(Customer.TYPE, condition);
    }

    @Test
    void resultsBecomeRecords() {
        Expression<BigDecimal> spent = Customer.INVOICES.sum(Invoice.TOTAL).as("spent");
        Select best = Select.from(Customer.TYPE)
                .compute(spent)
                .where(spent.greaterThan(BigDecimal.ZERO))
                .orderBy(spent.descending());
        List<Spender> spenders = store.select(best, Spender.class);

        Expression<LocalDate> period = Invoice.DATE.month().as("period");
        Expression<BigDecimal> revenue = Invoice.TOTAL.sum().as("revenue");
        List<Revenue> months =
                store.select(Select.from(Invoice.TYPE).groupBy(period).compute(revenue), Revenue.class);

        Revenue january = new Revenue(LocalDate.of(2024, 1, 1), new BigDecimal("0.30"));
        Revenue february = new Revenue(LocalDate.of(2024, 2, 1), new BigDecimal("7.00"));
        assertThat(spenders)
                .containsExactly(new Spender("Mole", february.revenue()), new Spender("Müller", january.revenue()));
        assertThat(months).containsExactly(january, february);
        assertThat(store.select(
                        Select.from(Customer.TYPE)
                                .include(
                                        Customer.INVOICES,
                                        each -> each.groupBy(period).compute(revenue)),
                        History.class))
                .map(History::invoices)
                .containsExactly(List.of(january), List.of(february), List.of());
        assertThat(store.distinct(period)).containsExactly(january.period(), february.period());
        assertThat(store.count(Select.from(Invoice.TYPE).groupBy(period))).isEqualTo(2);

        Entity first = store.select(best).get(0);
        first.set(Customer.NAME, "Vole");
        assertThat(store.update(first.immutable()).get(Customer.NAME)).isEqualTo("Vole");
        assertThat(first.copy().get(spent)).isEqualTo("7.00");
        assertThatThrownBy(() -> first.get(Customer.NAME.length())).hasMessageContaining("was not computed");
    }

    @Test
    void conditionsCompareColumnsSelectsAndOwnSql() {
        assertThat(customers(Customer.CREDIT.lessThanColumn(Customer.DEBT))).containsExactly(2);
        assertThat(customers(Customer.CREDIT.times(Customer.CREDIT).greaterThan(new BigDecimal("3E+18"))))
                .containsExactly(1);
        assertThat(customers(Condition.sql("? + ? = ? -- no '?'", Customer.DEBT, 1, 5)))
                .containsExactly(2);
        assertThat(customers(Expression.sql(Customer.TYPE, Integer.class, "abs(?)", Customer.DEBT)
                        .equalTo(5)))
                .containsExactly(1);
        Select large = Select.from(Invoice.TYPE).where(Invoice.TOTAL.greaterThan(BigDecimal.ONE));
        assertThat(customers(Condition.not(Customer.ID.inSelect(Invoice.CUSTOMER_ID, large))))
                .containsExactly(1, 3);
        assertThatThrownBy(() -> customers(Condition.sql("1 = 1) or (1 = 1"))).hasMessageContaining("parenthesis");
        assertThatThrownBy(() -> customers(Customer.NAME.lessThanColumn(Customer.DEBT)))
                .hasMessageContaining("same type");

        assertThat(store.delete(Customer.TYPE, Customer.INVOICES.count().equalTo(0L)))
                .isEqualTo(1);
    }

    @Test
    void anUpdateReadsEachRowAsItWasBefore() {
        store.update(Update.where(Customer.TYPE, Customer.ID.equalTo(2))
                .setFrom(Customer.CREDIT, Customer.DEBT)
                .setFrom(Customer.DEBT, Customer.CREDIT.plus(Customer.INVOICES.sum(Invoice.TOTAL))));
        assertThat(customers(Customer.CREDIT.equalTo(4).and(Customer.DEBT.equalTo(10))))
                .containsExactly(2);

        assertThatThrownBy(() -> store.update(Update.where(Customer.TYPE, Condition.all())
                        .setFrom(Customer.DEBT, Customer.CREDIT.dividedBy(2))))
                .isInstanceOf(ValidationException.class);
        assertThat(customers(Customer.DEBT.equalTo(10))).containsExactly(2);
    }

    @Test
    void jsonArraysAndAccents() {
        database.assume(Capability.JSON);
        EntityType part = EntityType.of("part");
        TextColumn details = part.text("details");
        database.run("""
                insert into part (id, details) values (1, {json_of '{"size": [10, 2], "name": "Größe"}'}),
                    (2, {json_of '{"size": [9.5], "name": null}'}), (3, {json_of '{"size": ["11"], "name": true}'}), (4, null)
                """);
        assertThat(ids(part, details.numberAt("size", "0").greaterThan(new BigDecimal("9.6"))))
                .containsExactly(1);
        assertThat(ids(part, details.textAt("name").in("Größe", "true"))).containsExactly(1, 3);
        assertThat(ids(part, details.textAt("name").isNull())).containsExactly(2, 4);
        Expression<BigDecimal> total = details.numberAt("size", "0").sum();
        assertThat(store.selectSingle(Select.from(part).compute(total)).get(total))
                .isEqualByComparingTo("19.5");
        assertThatThrownBy(() -> ids(part, details.textAt("a'b").isNull())).hasMessageContaining("only letters");

        Function<String, List<Integer>> search =
                word -> customers(new Conditions.Match(Customer.NAME, Conditions.Matcher.UNACCENTED, word));
        assertThat(Stream.of("MULL", "mö", ".", "[").map(search))
                .containsExactly(List.of(1), List.of(2), List.of(3), List.of());

        if (database.has(Capability.ARRAYS)) {
            database.run("update part set tags = array['x', 'y'] where id = 2");
            assertThat(ids(part, part.array("tags", String.class).has("y"))).containsExactly(2);
        }
    }

    @Test
    void workersPassOverEachOthersJobs() {
        database.assume(Capability.ROW_LOCKS);
        Select next = Select.from(Customer.TYPE).limit(1).forUpdateSkipLocked();
        store.transaction(() -> {
            store.select(
                    Select.from(Customer.TYPE).where(Customer.ID.equalTo(1)).forUpdate());
            CompletableFuture.runAsync(() -> {
                        assertThat(store.transaction(() -> store.select(next))
                                        .get(0)
                                        .get(Customer.ID))
                                .isEqualTo(2);
                        assertThatThrownBy(() -> store.transaction(() ->
                                        store.select(Select.from(Customer.TYPE).forUpdateNoWait())))
                                .isInstanceOf(CannotAcquireLockException.class);
                    })
                    .join();
        });
    }

    @Test
    void aSelectIsAValue() {
        Function<Integer, Select> select = factor -> Select.from(Customer.TYPE)
                .where(Customer.DEBT.times(factor).as("x").isNull())
                .limit(2);
        assertThat(select.apply(2))
                .isEqualTo(select.apply(2))
                .hasSameHashCodeAs(select.apply(2))
                .isNotEqualTo(select.apply(3))
                .hasToString("Select(from customer, where ((debt*2) is null), limit 2)");
        assertThat(store.sqlOf(select.apply(77)))
                .containsIgnoringCase("debt")
                .contains("?")
                .doesNotContain("77");
    }
}
