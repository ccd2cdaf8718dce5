package dev.rowgraph.web.remote;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Attribute;
import dev.rowgraph.ClassMapping;
import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityStore;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.Violation;
import dev.rowgraph.contract.MusicDatabase;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Converter;
import dev.rowgraph.domain.DefinitionException;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.domain.TypeInfo;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.web.RemoteEntityStore;
import dev.rowgraph.web.testing.Api;
import java.io.File;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What a client knows of a server's definitions, with and without them. */
class RemoteDomainTest {
    enum Tier {
        BASIC,
        GOLD
    }

    record Address(String street, String city) {}

    record Email(String text) {}

    interface Customer {
        EntityType TYPE = EntityType.of("customer");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn NAME = TYPE.text("name");
        Column<Tier> TIER = TYPE.column("tier", Tier.class);
        Column<Address> ADDRESS = TYPE.column("address", Address.class);
        TextColumn CITY = TYPE.text("address.city");
        Column<Email> EMAIL = TYPE.column("email", Email.class);
        TextColumn NOTES = TYPE.text("notes");
        Column<Integer> LETTERS = TYPE.column("letters", Integer.class);
        Attribute<String> GREETING = TYPE.attribute("greeting", String.class);
        Attribute<String> REASON = TYPE.attribute("reason", String.class);
    }

    private static final List<EntityDefinition> DEFINITIONS = List.of(Customer.TYPE
            .define()
            .table("tbl_customer")
            .column(Customer.NAME, name -> name.length(2, 20).searchable().caption("Full name"))
            .column(
                    Customer.TIER,
                    tier -> tier.converter(Converter.ordinal(Tier.class)).defaultValue(Tier.BASIC))
            .embedded(Customer.ADDRESS)
            .column(Customer.EMAIL, email -> email.converter(Converter.of(String.class, Email::text, Email::new)))
            .column(Customer.NOTES, ColumnOptions::lazy)
            .column(Customer.LETTERS, letters -> letters.expression("length({name})"))
            .derived(Customer.GREETING, List.of(Customer.NAME), row -> "Dear " + row.get(Customer.NAME))
            .transientAttribute(Customer.REASON)
            .validator(row -> "spam".equals(row.get(Customer.REASON))
                    ? List.of(Violation.of(Customer.REASON, "spam", "is no reason", 7))
                    : List.of())
            .condition("longerThan", List.of(Customer.NAME), (columns, values) -> "length(" + columns.get(0) + ") > ?")
            .exposeCondition("longerThan", Integer.class)
            .orderBy(Customer.NAME.descending())
            .optimisticLocking(false)
            .build());

    private static final Database DATABASE = TestDatabase.H2.create().run("""
            create table tbl_customer (id {identity}, name varchar(40) not null unique, tier int not null,
                address_street varchar(20), address_city varchar(20), email varchar(40), notes varchar(99))
            """);
    private static final JdbcEntityStore LOCAL = JdbcEntityStore.builder(DATABASE.dataSource())
            .domain(Domain.builder().definitions(DEFINITIONS).discover(DATABASE.dataSource()))
            .build();

    private final String url = Api.over(LOCAL).serve().url().toString();
    private final EntityStore plain = RemoteEntityStore.of(url);

    @BeforeEach
    void reset() {
        DATABASE.run("""
                delete from tbl_customer;
                insert into tbl_customer values (-1, 'Ada', 1, 'Quay 1', 'Oslo', 'ada@example.org', 'early'),
                    (-2, 'Brook', 0, null, null, null, null)
                """);
    }

    @AfterAll
    static void close() {
        DATABASE.close();
    }

    private static List<String> facts(Domain domain) {
        List<String> facts = new ArrayList<>();
        for (TypeInfo type : domain.types()) {
            facts.add(List.of(type.type(), type.caption(), type.readOnly(), type.primaryKey())
                    .toString());
            type.attributes().forEach(each -> addFacts(each, facts));
            type.relations()
                    .forEach(each -> facts.add(List.of(
                                    each.relation(),
                                    each.relation().getClass(),
                                    each.caption(),
                                    each.target(),
                                    each.owning(),
                                    each.inverse(),
                                    each.junction(),
                                    each.columns())
                            .toString()));
        }
        return facts;
    }

    private static void addFacts(AttributeInfo each, List<String> facts) {
        facts.add(List.of(
                        each.attribute(),
                        each.caption(),
                        each.valueType(),
                        each.nullable(),
                        each.required(),
                        each.hasDefault(),
                        each.automatic(),
                        each.insertable(),
                        each.updatable(),
                        each.lazy(),
                        each.searchable(),
                        each.maxLength(),
                        each.scale(),
                        each.allowedValues())
                .toString());
        each.parts().forEach(part -> addFacts(part, facts));
    }

    @Test
    void theDescriptionSaysAllThatTheServersDomainDoes() {
        JdbcEntityStore music = MusicDatabase.empty(TestDatabase.H2).store();

        assertThat(facts(plain.domain())).isEqualTo(facts(LOCAL.domain()));
        assertThat(facts(RemoteTest.connect(Api.over(music)).domain())).isEqualTo(facts(music.domain()));
    }

    @Test
    void withoutDefinitionsValuesHaveTheClassesOfTheirJson() {
        List<Entity> customers = plain.select(Select.from(Customer.TYPE));
        Entity ada = customers.get(1);

        assertThat(Entities.values(Customer.GREETING, customers)).containsExactly("Dear Brook", "Dear Ada");
        assertThat(ada.get(Customer.TYPE.text("tier"))).isEqualTo("GOLD");
        assertThat(ada.get(Customer.TYPE.text("email"))).isEqualTo("ada@example.org");
        assertThat(ada.contains(Customer.NOTES)).isFalse();

        ada.set(Customer.CITY, "Turku");
        ada.set(Customer.NAME, "Adele");
        plain.update(ada);

        assertThat(List.of(ada.get(Customer.GREETING), ada.get(Customer.LETTERS)))
                .containsExactly("Dear Adele", 5);
        assertThat(LOCAL.find(Customer.TYPE, -1).orElseThrow().get(Customer.ADDRESS))
                .isEqualTo(new Address("Quay 1", "Turku"));
    }

    @Test
    void theServersOwnDefinitionsGiveTheSameClassesAsThere() {
        EntityStore store =
                RemoteEntityStore.builder(url).definitions(DEFINITIONS).build();

        store.insert(store.domain()
                .entity(Customer.TYPE)
                .with(Customer.NAME, "Cy")
                .with(Customer.ADDRESS, new Address("Pier 2", null))
                .with(Customer.EMAIL, new Email("cy@example.org"))
                .build());
        Entity cy = store.selectSingle(Select.from(Customer.TYPE)
                .where(Customer.ADDRESS.equalTo(new Address("Pier 2", null)))
                .where(Customer.EMAIL.equalTo(new Email("cy@example.org")))
                .where(Customer.TIER.equalTo(Tier.BASIC)));
        cy.set(Customer.NAME, "Cyril");

        assertThat(cy.get(Customer.GREETING)).isEqualTo("Dear Cyril");
        assertThat(cy.get(Customer.EMAIL)).isEqualTo(new Email("cy@example.org"));
        assertThat(facts(store.domain())).containsExactlyInAnyOrderElementsOf(facts(LOCAL.domain()));
    }

    @Test
    void definitionsThatOnlyTheClientHasApplyThere() {
        Attribute<Boolean> ticked = Customer.TYPE.attribute("ticked", Boolean.class);
        EntityStore store = RemoteEntityStore.builder(url)
                .definitions(List.of(Customer.TYPE
                        .define()
                        .transientAttribute(ticked)
                        .column(Customer.NOTES, notes -> notes.defaultValue("from the desk"))
                        .column(Customer.TYPE.text("email"), ColumnOptions::required)
                        .validator(row -> row.isNull(ticked)
                                ? List.of(Violation.of(ticked, "tick", "must be ticked"))
                                : List.of())
                        .build()))
                .build();
        Entity cy =
                store.domain().entity(Customer.TYPE).with(Customer.NAME, "Cy").build();

        assertThatThrownBy(() -> store.insert(cy))
                .hasMessageContainingAll("/email is required", "/ticked must be ticked");
        cy.set(ticked, true);
        assertThatThrownBy(() -> store.insert(cy)).hasMessage("customer: /email is required");
        cy.set(Customer.TYPE.text("email"), "cy@example.org");
        store.insert(cy);

        assertThat(DATABASE.jdbc().queryForList("select notes from tbl_customer where id > 0", String.class))
                .containsExactly("from the desk");
    }

    @Test
    void aDefinitionOfWhatTheServerDoesNotShowFailsUnlessThatIsTurnedOff() {
        RemoteEntityStore.Builder builder = RemoteEntityStore.builder(url)
                .definitions(List.of(EntityType.of("customers").define().build()));

        assertThatThrownBy(builder::build)
                .isInstanceOf(DefinitionException.class)
                .hasMessageContaining("'customer'");
        assertThat(builder.validation(Domain.Validation.OFF).build().count(Select.from(Customer.TYPE)))
                .isEqualTo(2);
    }

    @Test
    void aTransientValueReachesTheServersValidator() {
        Entity spam = plain.domain()
                .entity(Customer.TYPE)
                .with(Customer.NAME, "Cy")
                .with(Customer.REASON, "spam")
                .build();

        assertThatThrownBy(() -> plain.insert(spam)).hasMessage("customer: /reason is no reason");
    }

    @Test
    void anExposedConditionWorksButNotNegated() {
        Condition longer = Customer.TYPE.condition("longerThan", 3);

        assertThat(plain.selectSingle(Select.from(Customer.TYPE).where(longer)).get(Customer.NAME))
                .isEqualTo("Brook");
        assertThatThrownBy(() -> plain.count(Select.from(Customer.TYPE).where(Condition.not(longer))))
                .hasMessageContaining("cannot express the negation");
    }

    @Test
    void whereTheServerTurnsLockingOffTheLastWriteWins() {
        Entity ada = plain.find(Customer.TYPE, -1).orElseThrow();
        DATABASE.run("update tbl_customer set name = 'Rival' where id = -1");

        ada.set(Customer.NAME, "Adele");
        plain.update(ada);

        assertThat(LOCAL.find(Customer.TYPE, -1).orElseThrow().get(Customer.NAME))
                .isEqualTo("Adele");
    }

    record Letter(String greeting, String notes) {}

    static final class Card {
        String name;
    }

    @Test
    void recordsAndMappedClassesWork() {
        EntityStore store = RemoteEntityStore.builder(url)
                .mapping(ClassMapping.builder(Customer.TYPE, Card.class, Card::new)
                        .attribute(Customer.NAME, card -> card.name, (card, name) -> card.name = name)
                        .build())
                .build();

        assertThat(store.find(store.domain().key(Customer.TYPE, -1), Letter.class))
                .contains(new Letter("Dear Ada", "early"));
        assertThat(store.select(Select.from(Customer.TYPE), Card.class))
                .map(card -> card.name)
                .containsExactly("Brook", "Ada");
    }

    @Test
    void theManualsExample() {
        String password = "secret";
        EntityStore store = RemoteEntityStore.builder(url)
                .basicAuth("ada", password)
                .timeout(Duration.ofSeconds(20))
                .build();

        Entity customer = store.selectSingle(Select.from(Customer.TYPE).where(Customer.NAME.equalTo("Brook")));
        customer.set(Customer.NAME, "Brooke");
        store.update(customer);

        assertThat(LOCAL.find(Customer.TYPE, -2).orElseThrow().get(Customer.NAME))
                .isEqualTo("Brooke");
    }

    /** What a desktop client does, for a class loader that has no web framework. */
    public static final class Client implements Function<String, String> {
        @Override
        public String apply(String url) {
            EntityStore store = RemoteEntityStore.of(url);
            EntityType type = EntityType.of("customer");
            Entity copy = store.domain()
                    .entity(type)
                    .with(
                            type.text("name"),
                            store.select(Select.from(type)).get(0).get(type.text("name")))
                    .build();
            return store.tryInsert(copy).error().orElseThrow().getMessage();
        }
    }

    @Test
    void needsNoServletOrWebFrameworkClasses() throws Exception {
        List<URL> jars = new ArrayList<>();
        for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
            if (!entry.isEmpty()
                    && !Path.of(entry)
                            .getFileName()
                            .toString()
                            .matches("(tomcat|jakarta|spring-web|spring-boot|rsql).*")) {
                jars.add(Path.of(entry).toUri().toURL());
            }
        }
        try (URLClassLoader loader =
                new URLClassLoader(jars.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
            Class<?> client = loader.loadClass(Client.class.getName());

            assertThatThrownBy(() -> loader.loadClass("jakarta.servlet.Servlet"))
                    .isInstanceOf(ClassNotFoundException.class);
            assertThat(client.getMethod("apply", String.class)
                            .invoke(client.getConstructor().newInstance(), url))
                    .isEqualTo("Another customer has the same name.");
        }
    }
}
