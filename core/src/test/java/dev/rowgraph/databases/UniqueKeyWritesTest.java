package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.rowgraph.Column;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.Entity.Orphans;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ToMany;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.domain.Generator;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.Recording;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Writes that meet unique indexes and counters, in the forms that each database has. */
@OnEveryDatabase
class UniqueKeyWritesTest extends SharedDatabase {
    private List<String> column(String sql) {
        return database.jdbc().query(sql, (row, index) -> row.getString(1));
    }

    private Entity set(Entity entity, String attribute, Object value) {
        entity.set(column(entity.type().name(), attribute), value);
        return entity;
    }

    private void swap(String type, String attribute) {
        Entity first = find(type, 1);
        Entity second = find(type, 2);
        Object one = value(first, attribute);
        Object two = value(second, attribute);

        store.updateAll(List.of(set(first, attribute, two), set(second, attribute, one)));

        assertThat(List.of(value(find(type, 1), attribute), value(find(type, 2), attribute)))
                .containsExactly(two, one);
    }

    @Test
    void anyRearrangementOfListsIsStored() {
        given("""
                create table shelf (id int primary key);
                create table book (id {identity}, shelf_id int not null, title varchar(9) not null, place int not null check (place > 0),
                    unique (shelf_id, place), foreign key (shelf_id) references shelf (id));
                insert into shelf values (1), (2)
                """);
        ToMany books = toMany("shelf", "books");
        Random random = new Random(1);
        for (int round = 0; round < 12; round++) {
            List<Entity> shelves = new ArrayList<>(store.select(from("shelf").include(books)));
            List<Entity> all = shelves.stream()
                    .flatMap(shelf -> shelf.get(books).stream())
                    .filter(book -> random.nextInt(6) > 0)
                    .collect(Collectors.toCollection(ArrayList::new));
            all.addAll(List.of(row("book", "title", "a" + round), row("book", "title", "b" + round)));
            Collections.shuffle(all, random);
            if (round % 4 == 3) {
                shelves.add(row("shelf", "id", round).toBuilder().asNew().build());
            }
            List<String> expected = new ArrayList<>();
            for (int i = 0; i < shelves.size(); i++) {
                List<Entity> its = all.subList(i * all.size() / shelves.size(), (i + 1) * all.size() / shelves.size());
                for (int place = 1; place <= its.size(); place++) {
                    expected.add(value(shelves.get(i), "id") + " " + place + " "
                            + value(set(its.get(place - 1), "place", place), "title"));
                }
                shelves.get(i).replace(books, its, Orphans.DELETE);
            }

            store.saveAll(shelves);

            assertThat(database.jdbc()
                            .query(
                                    "select shelf_id, place, title from book",
                                    (row, index) -> row.getInt(1) + " " + row.getInt(2) + " " + row.getString(3)))
                    .as("round %d", round)
                    .containsExactlyInAnyOrderElementsOf(expected);
        }
    }

    @Test
    void aLongListIsShiftedAndReversedInAFewStatements() {
        given("create table step (id int primary key, place int not null unique check (place > 0))");
        List<Entity> steps = store.insertAll(IntStream.rangeClosed(1, 60)
                .mapToObj(id -> row("step", "id", id, "place", id))
                .toList());
        for (IntUnaryOperator place : List.<IntUnaryOperator>of(id -> id + 1, id -> 62 - id)) {
            steps.forEach(step -> set(step, "place", place.applyAsInt((Integer) value(step, "id"))));

            Recording write = database.record(() -> store.updateAll(steps));

            assertThat(write.statements())
                    .filteredOn(sql -> sql.startsWith("update"))
                    .hasSizeBetween(1, 2);
            assertThat(value(find("step", 7), "place")).isEqualTo(place.applyAsInt(7));
        }
        steps.forEach(step -> set(step, "place", Math.max(3, (Integer) value(step, "id") + 1)));
        assertThatThrownBy(() -> store.updateAll(steps)).isInstanceOf(DuplicateException.class);
        assertThat(value(find("step", 7), "place")).isEqualTo(55);
    }

    @Test
    void valuesOfManyKindsAreSwappedWithinTheirChecks() {
        given("""
                create table seat (id int primary key, high int not null unique check (high between 1 and 10),
                    ends int not null unique check (ends between 1 and 10), due date not null unique,
                    mail varchar(9) not null unique check (mail like '%@%'), price decimal(3, 1) not null unique);
                insert into seat values (1, 9, 1, '2026-01-01', 'ab@c', 99.9), (2, 10, 10, '2026-01-02', 'de@f', 98.9);
                create table page (num int not null primary key, title varchar(9));
                insert into page values (1, 'a'), (2, 'b')
                """);
        Stream.of("high", "ends", "due", "mail", "price").forEach(attribute -> swap("seat", attribute));

        store.updateAll(List.of(set(find("page", 1), "num", 2), set(find("page", 2), "num", 1)));
        assertThat(column("select title from page order by num")).containsExactly("b", "a");
    }

    @Test
    void aDeferrableKeyNeedsNoSpareValue() {
        assumeTrue(kind == TestDatabase.POSTGRESQL);
        given("""
                create table side (id int primary key, up boolean not null unique deferrable,
                    lit boolean not null unique deferrable initially deferred);
                insert into side values (1, true, true), (2, false, false)
                """);
        swap("side", "up");
        swap("side", "lit");
    }

    @Test
    void aPartialIndexFindsOnlyTheRowsThatItCovers() {
        assumeTrue(kind == TestDatabase.POSTGRESQL || kind == TestDatabase.SQLITE);
        given("""
                create table login (id {identity}, mail varchar(9), type varchar(9) not null default 'open?', visits int);
                create unique index login_mail on login (mail) where login.type = 'open?';
                insert into login (mail, type, visits) values ('a', 'shut', 1), ('a', 'open?', 1), ('b', 'shut', 1)
                """);

        store.upsertAll(
                List.of(row("login", "mail", "a", "visits", 2), row("login", "mail", "b", "visits", 3)),
                column("login", "mail"));
        assertThat(column("select visits from login order by id")).containsExactly("1", "2", "1", "3");

        store.updateAll(List.of(set(find("login", 1), "type", "open?"), set(find("login", 2), "type", "shut")));
        store.updateAll(List.of(set(find("login", 2), "type", "open?"), set(find("login", 1), "type", "shut")));
        assertThat(column("select id from login where type = 'open?' and mail = 'a'"))
                .containsExactly("2");
    }

    @Test
    void anUpsertFindsANullWhereNullsAreNotDistinct() {
        assumeTrue(kind == TestDatabase.H2
                || (kind == TestDatabase.POSTGRESQL
                        && Integer.parseInt(column("show server_version_num").get(0)) >= 150_000));
        given(
                "create table rate (id {identity}, code varchar(9), region varchar(9), amount int, unique nulls not distinct (code, region))");
        Column<?>[] key = {column("rate", "code"), column("rate", "region")};

        store.upsertAll(
                List.of(row("rate", "code", "a", "amount", 1), row("rate", "code", "a", "region", "n", "amount", 2)),
                key);
        store.upsert(row("rate", "code", "a", "region", null, "amount", 3), key);

        assertThat(column("select amount from rate")).containsExactlyInAnyOrder("3", "2");
    }

    @Test
    void aCounterPassesAFarKeyWithoutCommittingAndNeverMovesBack() {
        assumeTrue(kind != TestDatabase.DERBY, "Derby's identity is not moved");
        given("create table slip (id {identity}, note varchar(9))");
        assertThatThrownBy(() -> store.transaction(() -> {
                    store.insert(row("slip", "note", "undone"));
                    store.insert(row("slip", "id", 50));
                    throw new IllegalStateException();
                }))
                .isInstanceOf(IllegalStateException.class);
        assertThat(count("slip")).isZero();

        store.insert(row("slip", "id", 5_000_000));
        assertThat(text(store.insert(row("slip", "note", "next")), "id")).isEqualTo("5000001");
        store.insert(row("slip", "id", 20_000));
        assertThat(text(store.insert(row("slip", "note", "last")), "id")).isEqualTo("5000002");
    }

    @Test
    void aSequencePassesGivenKeys() {
        database.assume(Capability.SEQUENCES);
        database.run(
                "create sequence stub_numbers start with 1 increment by 5; create table stub (id int not null primary key)");
        Column<Integer> id = EntityType.of("stub").column("id", Integer.class);
        EntityDefinition stub = id.type()
                .define()
                .column(id, column -> column.generator(Generator.sequence("stub_numbers")))
                .build();
        store = JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder().definitions(List.of(stub)).discover(database.dataSource()))
                .build();

        store.insert(row("stub", "id", 21));
        store.insert(row("stub", "id", 2));

        assertThat(store.insert(row("stub")).get(id)).isBetween(26, 36);
    }

    @Test
    void theSequenceOfADefaultPassesGivenKeys() {
        database.assume(Capability.SEQUENCE_DEFAULTS);
        // JDBC does not tell which sequence a default takes from.
        assumeTrue(kind != TestDatabase.HSQLDB);
        String next = kind == TestDatabase.POSTGRESQL ? "nextval('docket_numbers')" : "(next value for docket_numbers)";
        given("create sequence docket_numbers; create table docket (id int default " + next
                + " primary key, note varchar(9))");

        store.insert(row("docket", "id", 7));

        assertThat(value(store.insert(row("docket", "note", "a")), "id")).isEqualTo(8);
    }

    @Test
    void rivalsThatReplaceOneCollectionLeaveOneOfTheirLists() {
        database.assume(Capability.ROW_LOCKS);
        given("""
                create table cart (id int primary key);
                create table item (id {identity}, cart_id int not null, writer int, foreign key (cart_id) references cart (id));
                insert into cart values (1)
                """);
        ToMany items = toMany("cart", "items");
        CyclicBarrier start = new CyclicBarrier(4);
        ExecutorService threads = Executors.newFixedThreadPool(4);
        for (int round = 0; round < 5; round++) {
            database.run("delete from item");
            IntStream.range(0, 4)
                    .mapToObj(writer -> CompletableFuture.runAsync(
                            () -> {
                                Entity cart = find("cart", 1);
                                cart.replace(
                                        items,
                                        List.of(row("item", "writer", writer), row("item", "writer", writer)),
                                        Orphans.DELETE);
                                assertThatCode(start::await).doesNotThrowAnyException();
                                store.save(cart);
                            },
                            threads))
                    .toList()
                    .forEach(CompletableFuture::join);

            assertThat(column("select count(*) from item group by writer")).containsExactly("2");
        }
        threads.shutdown();
    }
}
