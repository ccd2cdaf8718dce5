package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToMany;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Capability;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class GeneratorWorkedExamplesTest extends DefinitionTest {
    interface Ticket {
        EntityType TYPE = EntityType.of("ticket");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        Column<Integer> SERIAL = TYPE.column("serialNo", Integer.class);
        TextColumn CODE = TYPE.text("code");
        ToMany NOTES = TYPE.toMany("notes");
    }

    private static final EntityType NOTE = EntityType.of("note");

    private void tickets(String key) {
        schema("""
            create table ticket (id %s, serial_no int, code varchar(40));
            create table note (id {identity}, ticket_id int not null, foreign key (ticket_id) references ticket (id))
            """.formatted(key));
    }

    /** Inserts three tickets with a note each, and checks that the entities hold what was stored. */
    private List<Entity> insertThree() {
        List<Entity> tickets = store.insertAll(Stream.generate(() -> entity(Ticket.TYPE)
                        .with(Ticket.NOTES, List.of(entity(NOTE).build()))
                        .build())
                .limit(3)
                .toList());
        for (Entity ticket : tickets) {
            Entity stored = store.selectSingle(Select.byKey(ticket.key()).include(Ticket.NOTES));
            assertThat(stored.equalValues(ticket)).isTrue();
            assertThat(Entities.keys(stored.get(Ticket.NOTES)))
                    .containsExactly(ticket.get(Ticket.NOTES).get(0).key());
        }
        return tickets;
    }

    @Test
    void identity() {
        tickets("{identity}");
        define(Ticket.TYPE.define().column(Ticket.ID, id -> id.generator(Generator.identity())));
        assertThat(Entities.values(Ticket.ID, insertThree())).containsExactly(1, 2, 3);
    }

    @Test
    void sequencesFillAKeyAndAnotherColumnForABatchAtOnce() {
        database.assume(Capability.SEQUENCES);
        schema("create sequence ticket_seq start with 100; create sequence serial_seq start with 7");
        tickets("int not null primary key");
        define(Ticket.TYPE
                .define()
                .column(Ticket.ID, id -> id.generator(Generator.sequence("ticket_seq")))
                .column(Ticket.SERIAL, serial -> serial.generator(Generator.sequence("serial_seq"))));

        assertThat(database.record(this::insertThree).statements())
                .filteredOn(sql -> sql.contains("ticket_seq"))
                .hasSize(1);
        store.insert(entity(Ticket.TYPE).with(Ticket.ID, 1).build());

        assertThat(stored("select id from ticket order by serial_no")).containsExactly("100", "101", "102", "1");
        assertThat(stored("select serial_no from ticket order by serial_no")).containsExactly("7", "8", "9", "10");
    }

    @Test
    void queriedSeesTheRowsBeforeIt() {
        tickets("int not null primary key");
        define(Ticket.TYPE
                .define()
                .column(
                        Ticket.ID,
                        id -> id.generator(Generator.queried("select coalesce(max(id), 0) + 10 from ticket"))));
        assertThat(Entities.values(Ticket.ID, insertThree())).containsExactly(10, 20, 30);
    }

    @Test
    void automaticReadsWhatTheDatabaseSet() {
        database.assume(Capability.SEQUENCES);
        kind.assume(Capability.SEQUENCE_DEFAULTS);
        schema("create sequence ticket_seq start with 50");
        tickets(
                switch (kind) {
                    case POSTGRESQL, MARIADB, HSQLDB -> "int not null primary key";
                    default -> "int default next value for ticket_seq primary key";
                });
        database.run(
                switch (kind) {
                    case POSTGRESQL -> """
                create function number_ticket() returns trigger language plpgsql as
                    $$ begin new.id := nextval('ticket_seq'); return new; end $$;
                create trigger numbered before insert on ticket for each row execute function number_ticket()""";
                    case MARIADB ->
                        "create trigger numbered before insert on ticket for each row set new.id = next value for ticket_seq";
                    case HSQLDB -> """
                create trigger numbered before insert on ticket referencing new row as fresh
                    for each row set fresh.id = next value for ticket_seq""";
                    default -> "";
                });
        define(Ticket.TYPE.define().column(Ticket.ID, id -> id.generator(Generator.automatic("ticket_seq"))));
        assertThat(Entities.values(Ticket.ID, insertThree())).containsExactly(50, 51, 52);
    }

    @Test
    void theUsersOwnBeforeTheInsert() {
        tickets("{identity}");
        Generator<String> random = new Generator<>() {
            @Override
            public String beforeInsert(Entity entity, Connection connection) {
                return UUID.randomUUID().toString();
            }
        };
        define(Ticket.TYPE.define().column(Ticket.CODE, code -> code.generator(random)));

        assertThat(Entities.values(Ticket.CODE, insertThree()))
                .hasSize(3)
                .doesNotContainNull()
                .doesNotHaveDuplicates();
        assertThat(store.insert(entity(Ticket.TYPE).with(Ticket.CODE, "given").build())
                        .get(Ticket.CODE))
                .isEqualTo("given");
    }

    @Test
    void theUsersOwnFromTheStatementsGeneratedKeys() {
        tickets("{identity}");
        List<Integer> seen = new ArrayList<>();
        define(Ticket.TYPE
                .define()
                .column(
                        Ticket.ID,
                        id -> id.generator(new Generator<>() {
                            @Override
                            public Integer afterInsert(Entity entity, Connection connection, Statement statement)
                                    throws SQLException {
                                try (ResultSet keys = statement.getGeneratedKeys()) {
                                    keys.next();
                                    seen.add(keys.getInt(1));
                                    return keys.getInt(1);
                                }
                            }

                            @Override
                            public boolean inserted() {
                                return false;
                            }

                            @Override
                            public boolean generatedKeys() {
                                return true;
                            }
                        })));
        assertThat(Entities.values(Ticket.ID, insertThree()))
                .containsExactly(1, 2, 3)
                .isEqualTo(seen);
    }

    @Test
    void aGeneratorThatFailsLeavesNothingBehind() {
        tickets("{identity}");
        define(Ticket.TYPE
                .define()
                .column(Ticket.SERIAL, serial -> serial.generator(Generator.queried("select id from note"))));
        Entity ticket = entity(Ticket.TYPE).with(Ticket.CODE, "a").build();

        assertThatThrownBy(() -> store.insert(ticket))
                .hasMessageContaining("The generator of ticket.serialNo gave no value");
        assertThat(ticket.exists()).isFalse();
        assertThat(stored("select id from ticket")).isEmpty();
    }
}
