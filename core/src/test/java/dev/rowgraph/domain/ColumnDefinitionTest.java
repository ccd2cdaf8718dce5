package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.ConflictException;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.domain.Shop.Customer;
import dev.rowgraph.domain.Shop.Invoice;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.TestDatabase;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class ColumnDefinitionTest extends DefinitionTest {
    record Email(String address) {
        Email {
            if (!address.contains("@")) {
                throw new IllegalArgumentException("no @");
            }
        }
    }

    enum Mood {
        CALM,
        CROSS
    }

    private static final Column<Email> EMAIL = Customer.TYPE.column("email", Email.class);

    @BeforeEach
    void shop() {
        schema(Shop.SCHEMA);
    }

    private Entity.Builder customer(int id) {
        return entity(Customer.TYPE).with(Customer.ID, id).with(Customer.NAME, "Di");
    }

    @Test
    void aConverterWorksInWritesAndConditions() {
        Converter<Email, String> text = Converter.of(String.class, Email::address, Email::new);
        define(Customer.TYPE.define().column(EMAIL, email -> email.converter(text)));

        Entity di = store.insert(
                customer(4).with(EMAIL, new Email("di@example.org")).build());
        di.set(EMAIL, new Email("d@example.org"));
        store.update(di);
        store.update(Update.where(Customer.TYPE, EMAIL.isNull()).set(EMAIL, new Email("bo@example.org")));

        assertThat(values(Customer.ID, EMAIL.in(new Email("d@example.org"), new Email("bo@example.org"))))
                .containsExactly(2, 4);
        assertThat(row(Customer.TYPE, 1).get(EMAIL)).isEqualTo(new Email("ada@example.org"));
        Entity broken = row(Customer.TYPE, 3);
        assertThatThrownBy(() -> broken.get(EMAIL)).hasMessageContaining("customer.email");
        broken.set(EMAIL, new Email("cy@example.org"));
        store.update(broken);
        assertThat(stored("select email from customer where id = 3")).containsExactly("cy@example.org");
        assertThat(violations(() -> store.insert(
                        customer(5).with(EMAIL, new Email("@".repeat(41))).build())))
                .containsExactly("/email rowgraph.too-long");
    }

    @Test
    void aConverterThatLosesDetailCausesNoConflict() {
        define(Customer.TYPE
                .define()
                .column(
                        Customer.NAME,
                        name -> name.converter(Converter.of(
                                String.class, (String given) -> given, stored -> stored.toUpperCase(Locale.ROOT)))));
        Entity ada = row(Customer.TYPE, 1);
        assertThat(ada.set(Customer.NAME, "Eve")).isEqualTo("ADA");

        store.update(ada);

        assertThat(stored("select name from customer where id = 1")).containsExactly("Eve");
    }

    @Test
    void aConvertedKeyCarriesItsRelations() {
        record CustomerId(int number) {}
        Column<CustomerId> id = Customer.TYPE.column("id", CustomerId.class);
        define(Customer.TYPE
                .define()
                .column(
                        id,
                        column -> column.converter(Converter.of(Integer.class, CustomerId::number, CustomerId::new))));

        store.insert(entity(Invoice.TYPE)
                .with(Invoice.ID, 9)
                .with(Invoice.CUSTOMER, row(Customer.TYPE, new CustomerId(3)))
                .build());

        assertThat(row(Invoice.TYPE, 9).key(Invoice.CUSTOMER).value()).isEqualTo(new CustomerId(3));
        assertThat(values(Customer.INVOICES, Select.from(Customer.TYPE).include(Customer.INVOICES)))
                .extracting(List::size)
                .containsExactly(2, 1, 1);
        String next = store.page(Select.from(Customer.TYPE).limit(2)).next().orElseThrow();
        assertThat(values(id, Select.from(Customer.TYPE).after(next))).containsExactly(new CustomerId(3));
    }

    @Test
    void commonConversionsNeedNoConverter() {
        schema(
                "create table sample (id int not null primary key, token varchar(36), since {timestamp}, seen {timestamp}, amount decimal(9, 2))");
        EntityType sample = EntityType.of("sample");
        Column<Long> id = sample.column("id", Long.class);
        Column<UUID> token = sample.column("token", UUID.class);
        Column<LocalDate> since = sample.column("since", LocalDate.class);
        Column<Instant> seen = sample.column("seen", Instant.class);
        Column<Double> amount = sample.column("amount", Double.class);
        define(
                Domain.builder().timeZone(ZoneOffset.ofHours(2)),
                sample.define()
                        .column(id)
                        .column(token)
                        .column(since)
                        .column(seen)
                        .column(amount));
        UUID uuid = new UUID(1, 2);
        Instant noon = Instant.parse("2026-03-01T12:00:00Z");
        LocalDate day = LocalDate.of(2026, 3, 1);

        store.insert(entity(sample)
                .with(id, 1L)
                .with(token, uuid)
                .with(since, day)
                .with(seen, noon)
                .with(amount, 0.1)
                .build());

        Entity found = store.selectSingle(Select.from(sample)
                .where(token.equalTo(uuid).and(seen.equalTo(noon)).and(since.equalTo(day))));
        assertThat(List.of(found.get(id), found.get(token), found.get(since), found.get(seen), found.get(amount)))
                .isEqualTo(List.of(1L, uuid, day, noon, 0.1));
        assertThat(stored("select seen from sample").get(0)).contains("14:00");
        assertThat(violations(() -> store.insert(
                        entity(sample).with(id, 1L << 62).with(amount, 0.001).build())))
                .isNotEmpty();
    }

    @Test
    void anEnumFitsTheDatabasesOwnLabels() {
        database.assume(Capability.ENUMS);
        if (kind == TestDatabase.POSTGRESQL) {
            database.run("create type mood as enum ('calm', 'cross')");
        }
        schema("create table pet (id {identity}, mood "
                + (kind == TestDatabase.POSTGRESQL ? "mood" : "enum('calm', 'cross')") + ")");
        EntityType pet = EntityType.of("pet");
        Column<Mood> mood = pet.column("mood", Mood.class);
        define(pet.define().column(mood));

        store.insert(entity(pet).with(mood, Mood.CROSS).build());

        assertThat(stored("select mood from pet")).containsExactly("cross");
        assertThat(values(mood, mood.equalTo(Mood.CROSS))).containsExactly(Mood.CROSS);
        assertThat(store.domain().type(pet).attribute(mood).allowedValues()).containsExactly(Mood.CALM, Mood.CROSS);
    }

    @Test
    void aSubqueryIsAColumn() {
        define(Customer.TYPE
                .define()
                .column(
                        Customer.INVOICE_COUNT,
                        count -> count.expression("select count(*) from invoice where customer_id = {id}")));

        assertThat(values(
                        Customer.INVOICE_COUNT, Select.from(Customer.TYPE).orderBy(Customer.INVOICE_COUNT.ascending())))
                .containsExactly(0L, 1L, 2L);
        assertThat(values(Customer.NAME, Customer.INVOICE_COUNT.greaterThan(1L)))
                .containsExactly("Ada");
        assertThat(values(Invoice.CUSTOMER, Select.from(Invoice.TYPE).limit(3).include(Invoice.CUSTOMER)))
                .extracting(customer -> customer.get(Customer.INVOICE_COUNT))
                .containsExactly(2L, 2L, 1L);
        Entity di = store.insert(customer(4)
                .with(
                        Customer.INVOICES,
                        List.of(entity(Invoice.TYPE).with(Invoice.ID, 9).asNew().build()))
                .build());
        assertThat(di.get(Customer.INVOICE_COUNT)).isOne();
        assertThat(store.delete(Customer.TYPE, Customer.INVOICE_COUNT.equalTo(0L)))
                .isOne();
    }

    @Test
    void anExpressionFollowsAnUpdateAndMayUseAnother() {
        Column<Integer> doubled = Invoice.TYPE.column("doubled", Integer.class);
        Column<Integer> negated = Invoice.TYPE.column("negated", Integer.class);
        define(Invoice.TYPE
                .define()
                .column(negated, column -> column.expression("0 - {doubled}"))
                .column(doubled, column -> column.expression("{total} + {total}")));
        Entity invoice = row(Invoice.TYPE, 1);
        invoice.set(Invoice.TOTAL, 50);

        store.update(invoice);

        assertThat(invoice.get(negated)).isEqualTo(-100);
        assertThat(values(
                        Customer.INVOICES,
                        Select.from(Customer.TYPE)
                                .include(
                                        Customer.INVOICES,
                                        each -> each.orderBy(doubled.ascending())
                                                .limit(1))))
                .extracting(invoices -> Entities.values(doubled, invoices))
                .containsExactly(List.of(60), List.of(10), List.of());
        String next = store.page(
                        Select.from(Invoice.TYPE).orderBy(negated.ascending()).limit(2))
                .next()
                .orElseThrow();
        assertThat(values(
                        doubled,
                        Select.from(Invoice.TYPE).orderBy(negated.ascending()).after(next)))
                .containsExactly(14, 10);
        assertThat(store.distinct(doubled)).containsExactly(10, 14, 60, 100);
    }

    @Test
    void aVersionIsRaisedAndComparedAlone() {
        define(Customer.TYPE.define().column(Customer.REVISION, ColumnOptions::version));
        Entity di = store.insert(customer(4).build());
        int first = di.get(Customer.REVISION);
        Entity stale = row(Customer.TYPE, 4);
        database.run("update customer set name = 'Unversioned' where id = 4");

        di.set(Customer.NAME, "Dee");
        store.update(di);
        assertThat(di.get(Customer.REVISION)).isEqualTo(first + 1);

        stale.set(Customer.NOTES, "late");
        assertThatThrownBy(() -> store.update(stale)).isInstanceOf(ConflictException.class);
        assertThatThrownBy(() -> store.delete(stale)).isInstanceOf(ConflictException.class);
        store.update(Update.where(Customer.TYPE, Customer.ID.equalTo(4)).set(Customer.NOTES, "bulk"));
        store.upsert(customer(4).build());
        assertThat(row(Customer.TYPE, 4).get(Customer.REVISION)).isEqualTo(first + 3);
    }

    @Test
    void columnsThatAreNotInsertableOrNotUpdatableAreNotWritten() {
        define(Customer.TYPE
                .define()
                .column(Customer.NAME, name -> name.updatable(false))
                .column(Customer.NOTES, notes -> notes.insertable(false)));

        Entity di = store.insert(customer(4).with(Customer.NOTES, "early").build());
        assertThat(di.get(Customer.NOTES)).isNull();
        di.set(Customer.NAME, "Dee");
        assertThat(di.modified()).isFalse();
        di.set(Customer.NOTES, "later");
        store.update(di);

        assertThat(database.jdbc()
                        .queryForMap("select name, notes from customer where id = 4")
                        .values())
                .containsExactly("Di", "later");
        assertThatThrownBy(() -> store.update(
                        Update.where(Customer.TYPE, Condition.all()).set(Customer.NAME, "All")))
                .hasMessageContaining("name");
    }

    @Test
    void aLazyColumnIsLoadedOnlyWhenNamed() {
        define(Customer.TYPE.define().column(Customer.NOTES, ColumnOptions::lazy));
        Entity ada = row(Customer.TYPE, 1);
        assertThatThrownBy(() -> ada.get(Customer.NOTES))
                .isInstanceOf(IllegalStateException.class)
                .hasMessageContaining("notes");
        assertThat(values(Customer.NAME, Customer.NOTES.like("pays%"))).containsExactly("Ada");

        ada.set(Customer.NAME, "Ava");
        store.update(ada);
        Select notes = Select.byKey(ada.key()).attributes(Customer.NOTES);
        assertThat(values(Customer.NOTES, notes)).containsExactly("pays late");
        ada.set(Customer.NOTES, "unseen");
        store.update(ada);
        assertThat(values(Customer.NOTES, notes)).containsExactly("unseen");
    }

    @Test
    void defaultsAndConstraints() {
        AtomicInteger counter = new AtomicInteger(100);
        define(
                Customer.TYPE
                        .define()
                        .column(
                                Customer.NAME,
                                name -> name.length(2, 10).searchable().caption("Full name"))
                        .column(Customer.REVISION, revision -> revision.defaultFrom(counter::incrementAndGet)),
                Invoice.TYPE
                        .define()
                        .column(Invoice.TOTAL, total -> total.required().range(0, 1000))
                        .column(
                                Invoice.STATE,
                                state -> state.defaultValue("open").allowed(List.of("open", "paid"))));
        Entity.Builder invoice = entity(Invoice.TYPE).with(Invoice.ID, 9);

        assertThat(violations(() -> store.insert(invoice.with(Invoice.STATE, "lost")
                        .with(
                                Invoice.CUSTOMER,
                                customer(4).with(Customer.NAME, "D").build())
                        .build())))
                .containsExactlyInAnyOrder(
                        "/total rowgraph.required", "/state rowgraph.not-allowed", "/customer/name rowgraph.too-short");
        assertThat(violations(() ->
                        store.update(Update.where(Invoice.TYPE, Condition.all()).set(Invoice.TOTAL, -1))))
                .contains("/total rowgraph.too-small");
        assertThat(violations(() ->
                        store.update(Update.where(Invoice.TYPE, Condition.all()).increment(Invoice.TOTAL, 980))))
                .hasSize(1);
        store.insert(
                entity(Invoice.TYPE).with(Invoice.ID, 8).with(Invoice.TOTAL, 0).build());
        store.insert(entity(Invoice.TYPE)
                .with(Invoice.ID, 9)
                .with(Invoice.TOTAL, 1000)
                .with(Invoice.STATE, null)
                .build());
        assertThat(stored("select state from invoice where id > 7 order by id")).containsExactly("open", null);
        assertThat(Entities.values(
                        Customer.REVISION,
                        store.insertAll(List.of(customer(5).build(), customer(6).build()))))
                .hasSize(2)
                .doesNotHaveDuplicates()
                .allMatch(revision -> revision > 100);

        AttributeInfo name = store.domain().type(Customer.TYPE).attribute(Customer.NAME);
        assertThat(List.of(name.caption(), name.searchable(), name.maxLength().getAsInt()))
                .isEqualTo(List.of("Full name", true, 10));
    }

    @Test
    void aDerivedAttributeFollowsItsSourcesAlsoThroughAToOne() {
        Attribute<Integer> width = Invoice.TYPE.attribute("width", Integer.class);
        define(Invoice.TYPE
                .define()
                .derived(
                        width,
                        List.of(Invoice.HEADING),
                        invoice -> invoice.get(Invoice.HEADING).length())
                .derived(
                        Invoice.HEADING,
                        List.of(Invoice.CUSTOMER, Invoice.TOTAL),
                        invoice -> invoice.optional(Invoice.CUSTOMER)
                                        .map(customer -> customer.get(Customer.NAME))
                                        .orElse("Cash")
                                + ": " + invoice.get(Invoice.TOTAL)));

        assertThat(values(Invoice.HEADING, Select.from(Invoice.TYPE).attributes(width)))
                .containsExactly("Ada: 10", "Ada: 30", "Bo: 5", "Cash: 7");
        Entity invoice = store.selectSingle(Select.from(Invoice.TYPE).limit(1).include(Invoice.CUSTOMER));
        invoice.set(Invoice.TOTAL, 100);
        invoice.get(Invoice.CUSTOMER).set(Customer.NAME, "Adele");
        assertThat(invoice.get(Invoice.HEADING)).isEqualTo("Adele: 100");
        assertThat(invoice.get(width)).isEqualTo(10);
        assertThatThrownBy(() -> invoice.set(Invoice.HEADING, "mine")).hasMessageContaining("heading");
        assertThatThrownBy(() -> row(Invoice.TYPE, 1).get(Invoice.HEADING)).hasMessageContaining("customer");
    }
}
