package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rowgraph.Attribute;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.Shop.Customer;
import dev.rowgraph.domain.Shop.Invoice;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class DefinitionCheckTest extends DefinitionTest {
    record Contact(String email, String phone) {}

    enum State {
        OPEN,
        WRITTEN_OFF_FOR_GOOD
    }

    @BeforeEach
    void shop() {
        schema(Shop.SCHEMA);
    }

    /** In lower case, since databases spell their names in either. */
    private List<String> problems(EntityDefinition.Builder... definitions) {
        return assertThatExceptionOfType(DefinitionException.class)
                .isThrownBy(() -> define(definitions))
                .actual()
                .problems()
                .stream()
                .map(problem -> problem.toLowerCase(Locale.ROOT))
                .toList();
    }

    private static void assertReports(List<String> problems, String... patterns) {
        assertThat(problems).hasSameSizeAs(patterns);
        assertThat(patterns)
                .allSatisfy(pattern ->
                        assertThat(problems).anyMatch(Pattern.compile(pattern).asPredicate(), pattern));
    }

    @Test
    void everyWrongNameComesInOneReportWithTheNearestRealOne() {
        assertReports(
                problems(
                        EntityType.of("custmer").define(),
                        EntityType.of("bill").define().table("invoices"),
                        Customer.TYPE
                                .define()
                                .column(Customer.TYPE.text("nmae"))
                                .column(Customer.TYPE.text("remarks"), remarks -> remarks.name("note"))
                                .embedded(Customer.TYPE.column("contact", Contact.class))
                                .relation(Customer.TYPE.toMany("invoics"), relation -> relation.caption("Bills"))
                                .orderBy(Customer.TYPE.text("emial").ascending()),
                        Invoice.TYPE
                                .define()
                                .condition(
                                        "big",
                                        List.of(Invoice.TYPE.column("totl", Integer.class)),
                                        (columns, values) -> "1 = 1")
                                .derived(Invoice.HEADING, List.of(Invoice.TYPE.text("stat")), invoice -> "")),
                "^custmer: .*'customer'",
                "^bill: .*'invoice'",
                "^customer.nmae: .*'name'",
                "^customer.remarks: .*'notes'",
                "^customer.contact.phone: .*no column",
                "^customer.invoics: .*'invoices'",
                "^customer \\(order\\): .*'email'",
                "^invoice \\(condition big\\): .*'total'",
                "^invoice.heading: .*'state'");
    }

    @Test
    void javaTypesAndKeysMustFit() {
        assertReports(
                problems(
                        Customer.TYPE
                                .define()
                                .column(Customer.TYPE.column("email", LocalDate.class))
                                .column(Customer.TYPE.column("revision", State.class))
                                .column(Customer.NOTES, ColumnOptions::version)
                                .primaryKey(Customer.NAME),
                        Invoice.TYPE
                                .define()
                                .column(
                                        Invoice.TYPE.column("customerId", String.class),
                                        column -> column.converter(
                                                Converter.of(LocalDate.class, LocalDate::parse, LocalDate::toString)))
                                .column(Invoice.TYPE.text("total"), total -> total.name("state"))),
                "^customer.email: .*string.*localdate",
                "^customer.revision: .*converter.ordinal",
                "^customer.notes: .*whole number",
                "^customer \\(primary key\\): .*\\[id]",
                "^invoice.customerid: .*converter says localdate",
                "^invoice.total: another column");
    }

    @Test
    void foreignKeysAndJunctionsMustExist() {
        assertReports(
                problems(
                        Invoice.TYPE
                                .define()
                                .foreignKey(Invoice.TYPE.toOne("payer"), List.of(Invoice.TOTAL))
                                .foreignKey(
                                        Invoice.TYPE.toOne("holder"),
                                        List.of(Invoice.STATE),
                                        key -> key.soft().references(Customer.TYPE))
                                .foreignKey(
                                        Invoice.TYPE.toOne("named"),
                                        List.of(Invoice.STATE),
                                        key -> key.soft().references(Customer.NAME))
                                .foreignKey(
                                        Invoice.CUSTOMER,
                                        List.of(Invoice.CUSTOMER_ID),
                                        key -> key.inverse(Customer.TYPE.toOne("invoice"))),
                        Customer.TYPE
                                .define()
                                .junction(Customer.TYPE.toMany("peers"), Invoice.TYPE, Customer.TYPE)
                                .junction(Customer.TYPE.toMany("others"), EntityType.of("invoce"), Customer.TYPE)),
                "^invoice.payer: no foreign key.*customerid.*soft",
                "^invoice.holder: .*string.*integer",
                "^invoice.named: .*no key of customer",
                "^invoice.customer: .*to-many",
                "^customer.peers: .*no foreign key",
                "^customer.others: .*'invoice'");
    }

    @Test
    void aRequiredColumnThatNothingFillsAndACycleAreFound() {
        Attribute<String> footer = Invoice.TYPE.attribute("footer", String.class);
        assertReports(
                problems(
                        Customer.TYPE.define().column(Customer.NAME, ColumnOptions::readOnly),
                        Customer.TYPE.define(),
                        Invoice.TYPE
                                .define()
                                .derived(Invoice.HEADING, List.of(footer), row -> "")
                                .derived(footer, List.of(Invoice.HEADING), row -> "")),
                "^customer.name: .*needs a value",
                "^customer: .*two definitions",
                "heading -> footer -> heading",
                "footer -> heading -> footer");
    }

    @Test
    void theDatabaseChecksSqlAndSequencesWithoutEndingATransaction() {
        boolean sequences = database.has(Capability.SEQUENCES);
        if (sequences) {
            schema("create sequence invoice_seq");
        }
        EntityType report = EntityType.of("report");
        JdbcEntityStore outer = JdbcEntityStore.of(database.dataSource());

        outer.transaction(() -> {
            assertReports(
                    problems(
                            report.define().query("select nothing from nowhere").column(report.text("nothing")),
                            Customer.TYPE
                                    .define()
                                    .column(
                                            Customer.INVOICE_COUNT,
                                            count -> count.expression("select count(*) from invoices"))
                                    .column(Customer.TYPE.text("shout"), shout -> shout.expression("upper({nam})")),
                            Invoice.TYPE
                                    .define()
                                    .column(Invoice.ID, id -> id.generator(Generator.sequence("invoices_seq")))),
                    "^report: the database refuses",
                    "^customer.invoicecount: the database refuses",
                    "^customer.shout: .*'name'",
                    sequences ? "^invoice.id: there is no sequence.*'invoice_seq'" : "^invoice.id: .*has none");
            assertThat(outer.count(Select.from(Customer.TYPE))).isEqualTo(3);
        });
    }

    @Test
    void withoutFailingWhatDoesNotFitIsLeftOut() {
        TextColumn remarks = Customer.TYPE.text("remarks");
        for (Domain.Validation validation : List.of(Domain.Validation.WARN, Domain.Validation.OFF)) {
            define(
                    Domain.builder().validation(validation),
                    EntityType.of("nothing").define(),
                    Customer.TYPE
                            .define()
                            .column(Customer.TYPE.column("name", LocalDate.class))
                            .column(Customer.INVOICE_COUNT, count -> count.expression("no such sql"))
                            .derived(
                                    Customer.TYPE.attribute("busy", Boolean.class),
                                    List.of(Customer.INVOICE_COUNT),
                                    row -> true)
                            .column(remarks, column -> column.name("notes")));

            Entity ada = row(Customer.TYPE, 1);
            assertThat(List.of(ada.get(Customer.NAME), ada.get(remarks))).containsExactly("Ada", "pays late");
            assertThat(store.domain().type(Customer.TYPE).attributes()).hasSize(5);
        }
    }
}
