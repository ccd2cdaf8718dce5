package dev.rowgraph.testkit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.TextColumn;
import dev.rowgraph.domain.Converter;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.Decorators;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DomainTesterTest {
    record Code(String text) {
        Code {
            if (!text.matches("[A-Z]\\d")) {
                throw new IllegalArgumentException("no code");
            }
        }
    }

    enum Size {
        SMALL,
        LARGE
    }

    private static final EntityType THING = EntityType.of("thing");
    private static final Column<Integer> AMOUNT = THING.column("amount", Integer.class);
    private static final TextColumn CODE = THING.text("code");

    private Database database;

    @AfterEach
    void close() {
        database.close();
    }

    private JdbcEntityStore store(TestDatabase kind, String schema, EntityDefinition.Builder... definitions) {
        database = kind.create().run(schema);
        return store(definitions);
    }

    private JdbcEntityStore store(EntityDefinition.Builder... definitions) {
        Domain domain = Domain.builder()
                .definitions(Stream.of(definitions)
                        .map(EntityDefinition.Builder::build)
                        .toList())
                .discover(database.dataSource());
        return JdbcEntityStore.builder(database.dataSource()).domain(domain).build();
    }

    private static void passesAndLeavesNothing(JdbcEntityStore store) {
        Supplier<List<Long>> counts = () -> store.domain().types().stream()
                .map(type -> store.count(Select.from(type.type())))
                .toList();
        List<Long> before = counts.get();
        for (int seed = 0; seed < 3; seed++) {
            DomainTester.of(store).seed(seed).testAll();
        }
        assertThat(counts.get()).isEqualTo(before);
    }

    @Test
    void testsThroughADecorator() {
        JdbcEntityStore store = store(TestDatabase.H2, "create table thing (id {identity}, amount int not null)");
        List<String> calls = new ArrayList<>();

        passesAndLeavesNothing(Decorators.around(JdbcEntityStore.class, store, calls::add));

        assertThat(calls).contains("insertAll", "select", "delete");
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRESQL"})
    void passesOnTheDemo(TestDatabase kind) {
        database = kind.create();
        passesAndLeavesNothing(Planner.on(database));
    }

    @ParameterizedTest
    @EnumSource(names = {"H2", "POSTGRESQL", "SQLITE"})
    void passesOnEveryKindOfValueAndKey(TestDatabase kind) {
        passesAndLeavesNothing(store(
                kind,
                """
            create table org (id {identity}, name char(2) not null unique);
            create table team (org_id int not null, num smallint not null, primary key (org_id, num),
                foreign key (org_id) references org (id));
            create table game (org_id int not null, home smallint not null, away smallint not null, referee smallint,
                foreign key (org_id, home) references team (org_id, num), foreign key (org_id, away) references team (org_id, num),
                foreign key (org_id, referee) references team (org_id, num));
            create table node (id int not null primary key, up int not null, foreign key (up) references node (id));
            create table thing (id {uuid} not null primary key, amount int not null, code varchar(50) not null, grade int not null,
                rate decimal(2, 2) not null, big bigint, ratio double precision, flag boolean, born date, opens time,
                seen {timestamp}, sent {timestamptz}, body {clob}, picture {blob}, extra {json}, twice int {computed amount * 2})
            """,
                THING.define()
                        .column(AMOUNT, amount -> amount.range(-500, -490))
                        .column(CODE, code -> code.length(40, 45).lazy())
                        .column(
                                THING.column("grade", Size.class),
                                grade -> grade.converter(Converter.ordinal(Size.class)))));
    }

    @Test
    void insertsUpdatesAndDeletesWithoutCommitting() {
        store(TestDatabase.H2, "create table thing (id {identity}, amount int)");
        List<String> sent =
                StatementAssertions.statementsOf(() -> DomainTester.of(store()).test(THING));

        assertThat(String.join("\n", sent))
                .containsSubsequence("insert into", "select", "update \"THING\"", "select", "delete from");
    }

    @Test
    void aRequiredCycleIsInsertedAtOnceWhereItCanBeDeferred() {
        passesAndLeavesNothing(store(TestDatabase.POSTGRESQL, """
            create table shop (id {identity}, boss_id int not null unique);
            create table clerk (id {identity}, shop_id int not null references shop deferrable initially deferred);
            alter table shop add foreign key (boss_id) references clerk deferrable initially deferred
            """));
    }

    @Test
    void aCycleThatCannotBeDeferredNeedsAStoredRow() {
        JdbcEntityStore store = store(TestDatabase.H2, """
            create table shop (id {identity}, boss_id int not null unique);
            create table clerk (id {identity}, shop_id int not null references shop);
            alter table shop add foreign key (boss_id) references clerk
            """);
        assertThatThrownBy(DomainTester.of(store)::testAll)
                .hasMessageContainingAll("2 of 2 types failed", "cycle", "shop.boss");

        database.run(
                "set referential_integrity false; insert into shop values (99, 99); insert into clerk values (99, 99); set referential_integrity true");
        passesAndLeavesNothing(store);
    }

    @Test
    void aCheckThatItCannotMeetIsNamedUntilAValueIsSuppliedOrStored() {
        JdbcEntityStore store = store(TestDatabase.H2, """
            create table thing (id {identity}, amount int not null, code varchar(9) check (code like '#%'),
                constraint is_huge check (amount > 5000));
            create table other (id {identity})
            """);
        assertThatThrownBy(DomainTester.of(store)::testAll)
                .hasMessageContainingAll("1 of 2 types failed", "thing, inserting", "[amount]", "IS_HUGE");
        assertThat(DomainTester.of(store).skip(THING).tests())
                .singleElement()
                .satisfies(test -> assertThat(test.getDisplayName()).isEqualTo("other"));

        AtomicInteger amounts = new AtomicInteger(6000);
        DomainTester.of(store).withEach(AMOUNT, amounts::incrementAndGet).test(THING);
        database.run("insert into thing values (99, 7000, '#a')");
        assertThat(RandomRows.of(store).insert(THING).get(AMOUNT)).isEqualTo(7000);
        assertThatThrownBy(() -> DomainTester.of(store).test(THING))
                .hasMessageContainingAll("thing, updating", "[amount, code]");
    }

    @Test
    void aValueThatItCannotMakeIsNamed() {
        Column<Code> code = THING.column("code", Code.class);
        JdbcEntityStore store = store(
                TestDatabase.H2,
                "create table thing (id {identity}, code varchar(9) not null)",
                THING.define()
                        .column(code, column -> column.converter(Converter.of(String.class, Code::text, Code::new))));

        assertThatThrownBy(() -> DomainTester.of(store).test(THING))
                .hasMessageContaining("Cannot make a value for thing.code (Code");
        DomainTester.of(store).with(code, new Code("A1")).test(THING);
        assertThatThrownBy(() -> DomainTester.of(store).with(THING.text("cod"), "x"))
                .hasMessageContaining("'code'");
    }

    @Test
    void faultsInDefinitionsAreFound() {
        JdbcEntityStore lopsided = store(
                TestDatabase.H2,
                "create table thing (id {identity}, amount int)",
                THING.define()
                        .column(
                                AMOUNT,
                                amount -> amount.converter(Converter.of(
                                        Integer.class, (Integer euros) -> euros * 100, cents -> cents / 10))));
        JdbcEntityStore broken = store(THING.define()
                .derived(
                        THING.attribute("share", Integer.class),
                        List.of(AMOUNT),
                        row -> List.<Integer>of().get(0)));

        assertThatThrownBy(() -> DomainTester.of(lopsided).test(THING)).hasMessageContaining("thing.amount went in as");
        assertThatThrownBy(() -> DomainTester.of(broken).test(THING))
                .hasMessageContaining("thing.share cannot be read");
        assertThat(broken.count(Select.from(THING))).isZero();
    }

    @Test
    void aReadOnlyParentMustBeThere() {
        JdbcEntityStore store = store(
                TestDatabase.H2,
                "create table unit (id {identity}); create table thing (id {identity}, unit_id int not null references unit)",
                EntityType.of("unit").define().readOnly());
        assertThatThrownBy(DomainTester.of(store)::testAll)
                .hasMessageContaining("thing.unit needs a row of unit, which is read-only");

        database.run("insert into unit values (5)");
        passesAndLeavesNothing(store);
    }

    @Test
    void anEmptyDomainDoesNotPass() {
        assertThatThrownBy(DomainTester.of(store(TestDatabase.H2, ""))::testAll)
                .hasMessageContaining("no type to test");
    }
}
