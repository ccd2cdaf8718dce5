package dev.rowgraph.classes;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.ClassMapping;
import dev.rowgraph.Column;
import dev.rowgraph.EntityType;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.domain.Converter;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.EntityDefinition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.Database;
import dev.rowgraph.testsupport.TestDatabase;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** The worked examples about values, with mutable classes. */
@MainDatabases
class ValueClassWorkedExamplesTest {
    enum Role {
        GUEST,
        ADMIN
    }

    record UserKey(String org, String login) {}

    record Address(String street, String city) {}

    static final class Todo {
        UUID id;
        Boolean completed;
        Instant created;
        String text;
    }

    static final class User {
        UserKey key;
        Address address;
        Role role;
        Role formerRole;
    }

    private static final EntityType TODO = EntityType.of("todo");
    private static final EntityType USER = EntityType.of("app_user");

    private final Database database;

    ValueClassWorkedExamplesTest(TestDatabase kind) {
        database = kind.create();
    }

    @AfterEach
    void close() {
        database.close();
    }

    private JdbcEntityStore store(EntityDefinition.Builder definition, ClassMapping.Builder<?> mapping) {
        return JdbcEntityStore.builder(database.dataSource())
                .domain(Domain.builder()
                        .definitions(List.of(definition.build()))
                        .discover(database.dataSource()))
                .mapping(mapping.build())
                .build();
    }

    @Test
    void defaultsUnderOtherNamesComeBackFilled() {
        database.run("""
                create table tbl_todo (todo_uuid {uuid} default {random_uuid} primary key,
                    done boolean default true not null, created_on {timestamptz} default current_timestamp not null,
                    text varchar(20))
                """);
        Column<UUID> id = TODO.column("id", UUID.class);
        Column<Boolean> completed = TODO.column("completed", Boolean.class);
        Column<Instant> created = TODO.column("created", Instant.class);
        JdbcEntityStore store = store(
                TODO.define()
                        .table("tbl_todo")
                        .column(id, column -> column.name("todo_uuid"))
                        .column(completed, column -> column.name("done"))
                        .column(created, column -> column.name("created_on")),
                ClassMapping.builder(TODO, Todo.class, Todo::new)
                        .attribute(id, todo -> todo.id, (todo, value) -> todo.id = value)
                        .attribute(completed, todo -> todo.completed, (todo, value) -> todo.completed = value)
                        .attribute(created, todo -> todo.created, (todo, value) -> todo.created = value)
                        .attribute(TODO.text("text"), todo -> todo.text, (todo, value) -> todo.text = value));
        Todo todo = new Todo();
        todo.text = "water the plants";

        store.insert(TODO, todo);

        assertThat(todo.id).isEqualTo(database.jdbc().queryForObject("select todo_uuid from tbl_todo", UUID.class));
        assertThat(todo.completed).isTrue();
        assertThat(todo.created)
                .isEqualTo(database.jdbc()
                        .queryForObject("select created_on from tbl_todo", OffsetDateTime.class)
                        .toInstant());
        assertThat(store.selectSingle(Select.from(TODO), Todo.class))
                .usingRecursiveComparison()
                .isEqualTo(todo);
    }

    @Test
    void anEmbeddedKeyAnAddressAndEnumsComeBackEqual() {
        database.run("""
                create table app_user (org varchar(9) not null, login varchar(9) not null, address_street varchar(20),
                    address_city varchar(20), role varchar(9), former_role int, primary key (org, login))
                """);
        Column<UserKey> key = USER.column("key", UserKey.class);
        Column<Address> address = USER.column("address", Address.class);
        Column<Role> role = USER.column("role", Role.class);
        Column<Role> former = USER.column("formerRole", Role.class);
        JdbcEntityStore store = store(
                USER.define()
                        .embedded(key)
                        .embedded(address)
                        .column(role)
                        .column(former, column -> column.converter(Converter.ordinal(Role.class))),
                ClassMapping.builder(USER, User.class, User::new)
                        .attribute(key, user -> user.key, (user, value) -> user.key = value)
                        .attribute(address, user -> user.address, (user, value) -> user.address = value)
                        .attribute(role, user -> user.role, (user, value) -> user.role = value)
                        .attribute(former, user -> user.formerRole, (user, value) -> user.formerRole = value));
        User user = new User();
        user.key = new UserKey("acme", "ann");
        user.address = new Address("1 Quay", null);
        user.role = Role.GUEST;
        user.formerRole = Role.ADMIN;

        store.insert(USER, user);

        assertThat(database.jdbc()
                        .queryForObject(
                                "select login || address_street || role || former_role from app_user", String.class))
                .isEqualTo("ann1 QuayGUEST1");
        User read = store.find(store.domain().key(USER, new UserKey("acme", "ann")), User.class)
                .orElseThrow();
        assertThat(read).isNotSameAs(user).usingRecursiveComparison().isEqualTo(user);

        read.address = null;
        store.update(USER, read);
        record Located(UserKey key, Optional<Address> address) {}
        assertThat(store.select(Select.from(USER), Located.class))
                .containsExactly(new Located(user.key, Optional.empty()));
    }
}
