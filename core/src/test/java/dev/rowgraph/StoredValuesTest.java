package dev.rowgraph;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import dev.rowgraph.domain.ColumnOptions;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.entity.Row;
import dev.rowgraph.internal.store.DefaultEntityStore;
import dev.rowgraph.internal.type.BadValue;
import dev.rowgraph.internal.write.WriteRequest;
import dev.rowgraph.internal.write.WriteRequest.Mode;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import dev.rowgraph.testsupport.ValueSample;
import java.sql.Connection;
import java.time.LocalDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

/** Listeners and validators see the values that are stored, and results show them. */
@OnEveryDatabase
class StoredValuesTest {
    private static final EntityType HALL = EntityType.of("hall");
    private static final EntityType BOOKING = EntityType.of("booking");
    private static final ToMany BOOKINGS = HALL.toMany("bookings");
    private static final ToOne ITS_HALL = BOOKING.toOne("hall");
    private static final Column<Integer> ID = BOOKING.column("id", Integer.class);
    private static final Column<Integer> SEATS = BOOKING.column("seats", Integer.class);
    private static final Column<Integer> GUESTS = BOOKING.column("guests", Integer.class);
    private static final TextColumn NOTE = BOOKING.text("note");

    private final Database database;
    private final List<String> heard = new ArrayList<>();

    StoredValuesTest(TestDatabase kind) {
        database = kind.create().run("""
                create table hall (id {identity}, name varchar(9));
                create table booking (id int not null primary key, seats int default 0 not null, guests int,
                    note varchar(9) default 'it''s', since {timestamp} default {now}, hall_id int,
                    foreign key (hall_id) references hall (id));
                insert into hall (name) values ('North');
                insert into booking (id, seats, guests, note, hall_id) select 1, 9, 5, 'x', id from hall
                """);
    }

    @AfterEach
    void close() {
        database.close();
    }

    private JdbcEntityStore storeWith(EntityDefinition.Builder definition) {
        return storeWith(definition, new WriteListener() {
            @Override
            public void beforeInsert(Entity row) {
                heard.add("insert " + row.type());
            }

            @Override
            public void beforeUpdate(Entity row) {
                heard.add(
                        row.type().equals(BOOKING)
                                ? row.original(SEATS) + " to " + row.get(SEATS) + ", " + row.get(NOTE)
                                : "hall");
            }

            @Override
            public void beforeDelete(Entity row) {
                heard.add("delete " + row.get(SEATS));
            }
        });
    }

    private JdbcEntityStore storeWith(EntityDefinition.Builder definition, WriteListener listener) {
        return JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder()
                        .definitions(List.of(definition.build()))
                        .discover(database.dataSource()))
                .listener(listener)
                .build();
    }

    private static EntityDefinition.Builder bookingsThat(Predicate<Entity> valid) {
        return BOOKING.define()
                .validator(row -> valid.test(row) ? List.of() : List.of(Violation.of(null, "refused", "is refused")));
    }

    private static EntityDefinition.Builder seatedBookings() {
        return bookingsThat(row -> row.isNull(GUESTS) || row.get(GUESTS) <= row.get(SEATS));
    }

    private static Entity booking(EntityStore store, int id) {
        return store.domain().entity(BOOKING).with(ID, id).build();
    }

    /** Writes the row as a PUT does. */
    private static void replace(JdbcEntityStore store, Entity row) {
        ((DefaultEntityStore) store)
                .write(new WriteRequest(
                        Mode.SAVE,
                        List.of((Row) row),
                        List.of(),
                        Set.of(),
                        new WriteRequest.Body(true, false, Map.of(), Map.of(), List.of())));
    }

    private void assertRefused(Runnable write) {
        String all = "select * from booking";
        List<?> before = database.jdbc().queryForList(all);
        assertThatExceptionOfType(ValidationException.class).isThrownBy(write::run);
        assertThat(database.jdbc().queryForList(all)).isEqualTo(before);
    }

    @Test
    void aToOneDoesNotContradictAKeyThatACopyOfItsRowHasChanged() {
        JdbcEntityStore store = storeWith(BOOKING.define());
        Entity booking = store.selectSingle(Select.from(BOOKING).include(ITS_HALL, hall -> hall.include(BOOKINGS)));
        booking.set(NOTE, "moved");
        booking.get(ITS_HALL)
                .get(BOOKINGS)
                .get(0)
                .set(
                        ITS_HALL,
                        store.domain()
                                .entity(HALL)
                                .with(HALL.text("name"), "South")
                                .build());

        store.save(booking);

        assertThat(booking.contains(ITS_HALL)).isFalse();
        assertThat(booking.key(ITS_HALL))
                .isEqualTo(store.find(BOOKING, 1).orElseThrow().key(ITS_HALL));
    }

    @Test
    void aListenerDoesNotUnloadAToOneThatTheCallerHasSet() {
        JdbcEntityStore store = storeWith(BOOKING.define());
        Entity booking = store.find(BOOKING, 1).orElseThrow();
        Entity hall =
                store.domain().entity(HALL).with(HALL.text("name"), "South").build();
        hall.add(BOOKINGS, booking);
        booking.set(ITS_HALL, hall);

        store.insert(hall);

        assertThat(booking.get(ITS_HALL)).isSameAs(hall);
    }

    @Test
    void aResetToTheDatabasesDefaultIsAChangeLikeAnyOther() {
        JdbcEntityStore store = storeWith(seatedBookings());
        JdbcEntityStore ranged = storeWith(BOOKING.define().column(SEATS, seats -> seats.range(1, 99)));
        Entity empty = booking(store, 1);

        assertRefused(() ->
                replace(store, booking(store, 1).toBuilder().with(GUESTS, 5).build()));
        assertRefused(() -> replace(ranged, booking(ranged, 1)));
        replace(store, empty);

        assertThat(heard).hasSize(3).containsOnly("9 to 0, it's");
        assertThat(empty.isNull(BOOKING.column("since", LocalDateTime.class))).isFalse();
        assertThat(store.find(empty.key()).orElseThrow().equalValues(empty)).isTrue();
    }

    @Test
    void aDefaultThatIsSeenFirstIsTheOneThatTheDatabaseWouldGive() {
        EntityType type = EntityType.of("sample");
        List<String> columns = new ArrayList<>();
        database.run("create table sample (id int not null primary key)");
        for (ValueSample sample : ValueSample.all()) {
            try {
                if (sample.existsOn(database)) {
                    database.run("alter table sample add column c_%s %s default %s"
                            .formatted(sample.name(), sample.sqlType(), sample.literal()));
                    columns.add("c_" + sample.name() + " = null");
                }
            } catch (DataAccessException noDefaultForThisType) {
                continue;
            }
        }
        database.run("insert into sample (id) values (1); insert into sample (id) values (2); update sample set "
                + String.join(", ", columns) + " where id = 2");
        JdbcEntityStore store = storeWith(type.define(), new WriteListener() {});
        Column<Integer> id = type.column("id", Integer.class);
        Entity expected = store.find(type, 1).orElseThrow();

        replace(store, store.domain().entity(type).with(id, 2).build());

        Entity reset = store.find(type, 2).orElseThrow().toBuilder().with(id, 1).build();
        assertThat(columns).hasSizeGreaterThan(8);
        assertThat(reset.set(expected)).as("the values that differ").isEmpty();
    }

    @Test
    void whatAnotherWriterHasChangedIsSeen() {
        JdbcEntityStore store = storeWith(seatedBookings());
        Entity stale = store.find(BOOKING, 1).orElseThrow();
        database.run("update booking set seats = 6");

        stale.set(GUESTS, 8);
        assertRefused(() -> store.update(stale));
        store.delete(stale);

        assertThat(heard).containsExactly("6 to 6, x", "delete 6");
    }

    @Test
    void aChangeThatIsNotWrittenExcusesNothing() {
        JdbcEntityStore store = storeWith(seatedBookings().column(SEATS, seats -> seats.updatable(false)));
        Entity booking = store.find(BOOKING, 1).orElseThrow();

        booking.set(SEATS, 50);
        booking.set(GUESTS, 50);

        assertRefused(() -> store.update(booking));
    }

    @Test
    void theNewParentThatListsARowIsSeen() {
        TextColumn name = HALL.text("name");
        JdbcEntityStore store = storeWith(bookingsThat(row ->
                !row.contains(ITS_HALL) || !"Closed".equals(row.get(ITS_HALL).get(name))));
        Entity stored = store.find(BOOKING, 1).orElseThrow();
        Entity fresh = booking(store, 2).toBuilder().with(SEATS, 1).build();
        Entity.Builder closed = store.domain().entity(HALL).with(name, "Closed");

        assertRefused(() -> store.insert(closed.with(BOOKINGS, List.of(stored)).build()));
        assertRefused(() -> store.insert(closed.with(BOOKINGS, List.of(fresh)).build()));

        Entity open = store.insert(store.domain()
                .entity(HALL)
                .with(name, "Open")
                .with(BOOKINGS, List.of(stored, fresh))
                .build());
        assertThat(store.find(BOOKING, 1).orElseThrow().key(ITS_HALL)).isEqualTo(open.key());
    }

    @Test
    void aWrongValueInAColumnThatIsNotWrittenDoesNotSilenceListeners() {
        JdbcEntityStore store = storeWith(BOOKING.define().column(GUESTS, ColumnOptions::readOnly));
        Row row = (Row) booking(store, 2);
        row.put(row.model().field(GUESTS), new BadValue("many", "must be a number"));

        store.insert(row);

        assertThat(heard).containsExactly("insert booking");
    }

    @Test
    void whatAGeneratorGivesOrSetsIsChecked() {
        Generator<String> crowding = new Generator<>() {
            @Override
            public String beforeInsert(Entity row, Connection connection) {
                row.set(GUESTS, row.get(ID));
                return "n".repeat(row.get(SEATS));
            }
        };
        JdbcEntityStore store = storeWith(
                seatedBookings().column(NOTE, note -> note.generator(crowding).length(0, 4)));

        assertRefused(
                () -> store.insert(booking(store, 3).toBuilder().with(SEATS, 2).build()));
        assertRefused(
                () -> store.insert(booking(store, 3).toBuilder().with(SEATS, 5).build()));
        assertThat(store.insert(booking(store, 3).toBuilder().with(SEATS, 3).build())
                        .get(NOTE))
                .isEqualTo("nnn");
    }

    @Test
    void aChangeByAnAfterListenerIsNotShown() {
        JdbcEntityStore store = storeWith(BOOKING.define(), new WriteListener() {
            @Override
            public void afterInsert(Entity row) {
                row.set(NOTE, "late");
            }
        });

        assertThat(store.insert(booking(store, 2)).get(NOTE)).isEqualTo("it's");
    }

    @Test
    void expressionsAreUpToDateAfterAWriteOfTheRowsThatTheyRead() {
        Column<Integer> taken = HALL.column("taken", Integer.class);
        Column<Integer> most = HALL.column("most", Integer.class);
        JdbcEntityStore store = storeWith(HALL.define()
                .column(taken, column -> column.expression("select sum(seats) from booking where hall_id = {id}"))
                .column(
                        most,
                        column -> column.expression("select max(seats) from booking where hall_id = {id}")
                                .lazy()));
        Entity hall =
                store.selectSingle(Select.from(HALL).attributes(taken, most).include(BOOKINGS));

        hall.get(BOOKINGS).get(0).set(SEATS, 20);
        store.save(hall);
        assertThat(List.of(hall.get(taken), hall.get(most))).containsExactly(20, 20);

        store.insert(booking(store, 2).toBuilder()
                .with(SEATS, 30)
                .with(ITS_HALL, hall)
                .build());
        assertThat(List.of(hall.get(taken), hall.get(most))).containsExactly(50, 30);

        hall.set(HALL.text("name"), "South");
        hall.get(BOOKINGS).get(0).set(SEATS, 40);
        store.save(hall);
        assertThat(List.of(hall.get(taken), hall.get(most))).containsExactly(70, 40);
    }
}
