package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.ConflictException;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.Paged;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.Violation;
import dev.rowgraph.domain.Shop.Customer;
import dev.rowgraph.domain.Shop.Invoice;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class TypeDefinitionTest extends DefinitionTest {
    interface Sales {
        EntityType TYPE = EntityType.of("sales");
        Column<Integer> CUSTOMER_ID = TYPE.column("customerId", Integer.class);
        Column<Long> REVENUE = TYPE.column("revenue", Long.class);
        ToOne CUSTOMER = TYPE.toOne("customer");
    }

    @BeforeEach
    void shop() {
        schema(Shop.SCHEMA);
    }

    @Test
    void relationsAreNamedAfterTheDeclaredType() {
        EntityType bill = EntityType.of("bill");
        ToMany bills = Customer.TYPE.toMany("bills");
        define(bill.define().table("INVOICE").caption("Bill of sale"));

        assertThat(store.domain().types())
                .extracting(TypeInfo::caption)
                .containsExactlyInAnyOrder("Customer", "Bill of sale");
        assertThat(values(bills, Select.from(Customer.TYPE).include(bills)))
                .extracting(List::size)
                .containsExactly(2, 1, 0);
        assertThatThrownBy(() -> store.count(Select.from(Invoice.TYPE))).hasMessageContaining("no type 'invoice'");
    }

    @Test
    void aQueryStandsInForATable() {
        define(Sales.TYPE
                .define()
                .query(
                        "select customer_id, sum(total) as revenue, count(*) as undeclared from invoice where customer_id > 0 group by customer_id")
                .column(Sales.CUSTOMER_ID)
                .column(Sales.REVENUE)
                .primaryKey(Sales.CUSTOMER_ID)
                .foreignKey(
                        Sales.CUSTOMER,
                        List.of(Sales.CUSTOMER_ID),
                        key -> key.soft().references(Customer.TYPE).inverse(Customer.TYPE.toOne("sales"))));
        ToOne sales = Customer.TYPE.toOne("sales");

        assertThat(row(Sales.TYPE, 1).get(Sales.REVENUE)).isEqualTo(40L);
        assertThat(store.domain().type(Sales.TYPE).attributes()).hasSize(2);
        assertThat(values(
                        Sales.CUSTOMER,
                        Select.from(Sales.TYPE)
                                .orderBy(Sales.REVENUE.ascending())
                                .include(Sales.CUSTOMER)))
                .extracting(customer -> customer.get(Customer.NAME))
                .containsExactly("Bo", "Ada");
        assertThat(values(sales, Select.from(Customer.TYPE).include(sales)))
                .extracting(each -> each == null ? null : each.get(Sales.REVENUE))
                .containsExactly(40L, 5L, null);
        assertThat(values(Customer.NAME, sales.any(Sales.REVENUE.greaterThan(9L))))
                .containsExactly("Ada");
        Paged<Entity> first = store.page(Select.from(Sales.TYPE).limit(1).withTotal());
        assertThat(first.total()).hasValue(2);
        assertThat(values(
                        Sales.CUSTOMER_ID,
                        Select.from(Sales.TYPE).after(first.next().orElseThrow())))
                .containsExactly(2);
        assertThatThrownBy(() -> store.delete(row(Sales.TYPE, 1))).hasMessageContaining("read-only");
    }

    @Test
    void aGroupingHasAggregatesAndHaving() {
        EntityDefinition sales = Sales.TYPE
                .define()
                .groupBy(Invoice.CUSTOMER_ID)
                .column(Sales.REVENUE, revenue -> revenue.aggregate("sum({total})"))
                .build();
        define(sales);

        assertThat(values(Sales.REVENUE, Select.from(Sales.TYPE))).containsExactly(40L, 5L, 7L);
        Select large = Select.from(Sales.TYPE).having(Sales.REVENUE.greaterThan(6L));
        assertThat(values(Sales.CUSTOMER_ID, large)).containsExactly(1, null);
        assertThat(values(Sales.REVENUE, large.where(Sales.CUSTOMER_ID.isNotNull())))
                .containsExactly(40L);
        assertThat(store.count(large)).isEqualTo(2);
    }

    @Test
    void aViewGetsAKey() {
        schema("create view open_invoice as select id, total from invoice where state = 'open'");
        EntityType open = EntityType.of("open_invoice");
        define(open.define().primaryKey(open.column("id", Integer.class)));

        assertThat(row(open, 3).get(open.column("total", Integer.class))).isEqualTo(5);
        assertThat(row(open, 3).key().primary()).isTrue();
        assertThat(store.find(open, 2)).isEmpty();
    }

    @Test
    void theDefaultOrderAppliesToRootsAndIncludes() {
        define(Invoice.TYPE
                .define()
                .orderBy(Invoice.CUSTOMER.orderBy(Customer.NAME.descending()), Invoice.TOTAL.descending()));

        assertThat(values(Invoice.ID, Select.from(Invoice.TYPE))).containsExactly(4, 3, 2, 1);
        assertThat(values(Invoice.ID, Select.from(Invoice.TYPE).orderBy(Invoice.TOTAL.ascending())))
                .containsExactly(3, 4, 1, 2);
        assertThat(values(
                        Customer.INVOICES,
                        Select.from(Customer.TYPE).include(Customer.INVOICES, invoices -> invoices.limit(1))))
                .extracting(invoices -> Entities.values(Invoice.ID, invoices))
                .containsExactly(List.of(2), List.of(3), List.of());
    }

    @Test
    void aReadOnlyTypeRefusesEveryWriteButCanBeReferredTo() {
        define(Customer.TYPE.define().readOnly());
        Entity cy = row(Customer.TYPE, 3);
        Entity fresh = entity(Customer.TYPE)
                .with(Customer.ID, 9)
                .with(Customer.NAME, "Di")
                .asNew()
                .build();

        assertThat(List.<Runnable>of(
                        () -> store.insert(fresh),
                        () -> store.upsert(fresh),
                        () -> store.insert(entity(Invoice.TYPE)
                                .with(Invoice.ID, 8)
                                .with(Invoice.CUSTOMER, fresh)
                                .build()),
                        () -> store.update(
                                cy.toBuilder().with(Customer.NAME, "Changed").build()),
                        () -> store.update(
                                Update.where(Customer.TYPE, Condition.all()).set(Customer.NAME, "Changed")),
                        () -> store.delete(cy),
                        () -> store.delete(Customer.TYPE, Customer.ID.equalTo(3))))
                .allSatisfy(write -> assertThatThrownBy(write::run).hasMessageContaining("read-only"));
        store.insert(entity(Invoice.TYPE)
                .with(Invoice.ID, 9)
                .with(Invoice.CUSTOMER, cy)
                .build());
        assertThat(stored("select name from customer order by id")).containsExactly("Ada", "Bo", "Cy");
    }

    @Test
    void aLabelIsTheTextFormAndTheOrder() {
        define(Invoice.TYPE.define().label(invoice -> invoice.get(Invoice.STATE) + " " + invoice.get(Invoice.TOTAL)));

        assertThat(store.select(Select.from(Invoice.TYPE)).stream().sorted().map(Entity::toString))
                .containsExactly("open 10", "open 5", "open 7", "paid 30");
        assertThat(store.selectSingle(
                                Select.from(Invoice.TYPE).attributes(Invoice.ID).where(Invoice.ID.equalTo(3)))
                        .toString())
                .contains("3");
    }

    @Test
    void aValidatorGuardsEveryWayToWrite() {
        define(Invoice.TYPE
                .define()
                .validator(invoice -> "paid".equals(invoice.get(Invoice.STATE)) && invoice.isNull(Invoice.CUSTOMER)
                        ? List.of(Violation.of(Invoice.CUSTOMER, "shop.payer", "is needed for a paid invoice"))
                        : List.of()));
        Entity fresh = entity(Invoice.TYPE)
                .with(Invoice.ID, 9)
                .with(Invoice.STATE, "paid")
                .build();
        Entity changed = row(Invoice.TYPE, 4);
        changed.set(Invoice.STATE, "paid");

        assertThat(violations(() -> store.insert(fresh))).containsExactly("/customer shop.payer");
        assertThat(violations(() -> store.upsert(fresh))).containsExactly("/customer shop.payer");
        assertThat(violations(() -> store.update(changed))).containsExactly("/customer shop.payer");
        assertThat(violations(() ->
                        store.update(Update.where(Invoice.TYPE, Condition.all()).set(Invoice.STATE, "paid"))))
                .hasSize(1);
        assertThat(store.domain().type(Invoice.TYPE).validate(changed)).hasSize(1);
        assertThat(stored("select id from invoice where state = 'paid'")).containsExactly("2");

        store.insert(entity(Customer.TYPE)
                .with(Customer.ID, 9)
                .with(Customer.NAME, "Di")
                .with(Customer.INVOICES, List.of(fresh))
                .build());
        assertThat(stored("select customer_id from invoice where id = 9")).containsExactly("9");
    }

    @Test
    void withoutOptimisticLockingTheLastWriteWins() {
        define(Invoice.TYPE.define().optimisticLocking(false));
        Entity invoice = row(Invoice.TYPE, 1);
        Entity customer = row(Customer.TYPE, 1);
        database.run("update invoice set total = 11; update customer set name = 'Other'");
        invoice.set(Invoice.TOTAL, 12);
        customer.set(Customer.NAME, "Mine");

        store.update(invoice);

        assertThat(stored("select total from invoice where id = 1")).containsExactly("12");
        assertThatThrownBy(() -> store.update(customer)).isInstanceOf(ConflictException.class);
    }

    @Test
    void withoutDiscoveryOnlyDeclaredTypesExist() {
        define(Domain.builder().discovery(false), Invoice.TYPE.define());

        assertThat(store.domain().types()).extracting(TypeInfo::type).containsExactly(Invoice.TYPE);
        assertThat(store.domain().type(Invoice.TYPE).relations()).isEmpty();
        assertThat(row(Invoice.TYPE, 3).get(Invoice.CUSTOMER_ID)).isEqualTo(2);
        assertThatThrownBy(() -> store.insert(entity(Invoice.TYPE)
                        .with(Invoice.ID, 9)
                        .with(Invoice.CUSTOMER_ID, 99)
                        .build()))
                .isInstanceOf(MissingReferenceException.class);
    }
}
