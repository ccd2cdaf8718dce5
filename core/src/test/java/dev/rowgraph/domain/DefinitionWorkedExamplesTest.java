package dev.rowgraph.domain;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Attribute;
import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.TextColumn;
import dev.rowgraph.ToOne;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.Capability;
import java.time.Instant;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.dao.InvalidDataAccessApiUsageException;

class DefinitionWorkedExamplesTest extends DefinitionTest {
    enum Role {
        GUEST,
        EDITOR,
        OWNER
    }

    record UserId(String org, int number) {}

    record Address(String street, String city) {}

    interface Task {
        EntityType TYPE = EntityType.of("task");
        Column<UUID> ID = TYPE.column("id", UUID.class);
        TextColumn TITLE = TYPE.text("title");
        Column<Boolean> COMPLETED = TYPE.column("completed", Boolean.class);
        Column<Instant> CREATED = TYPE.column("created", Instant.class);
    }

    interface User {
        EntityType TYPE = EntityType.of("user");
        Column<UserId> ID = TYPE.column("id", UserId.class);
        Column<Address> ADDRESS = TYPE.column("address", Address.class);
        TextColumn CITY = TYPE.text("address.city");
        Column<Role> ROLE = TYPE.column("role", Role.class);
    }

    interface Dept {
        EntityType TYPE = EntityType.of("dept");
        TextColumn NAME = TYPE.text("name");
        ToOne SITE = TYPE.toOne("site");
    }

    interface Emp {
        EntityType TYPE = EntityType.of("emp");
        Column<Integer> ID = TYPE.column("id", Integer.class);
        TextColumn NAME = TYPE.text("name");
        Column<Integer> PAY = TYPE.column("pay", Integer.class);
        ToOne DEPT = TYPE.toOne("dept");
        ToOne DESK = TYPE.toOne("desk");
        Attribute<String> REASON = TYPE.attribute("reason", String.class);
        Attribute<Boolean> TICKED = TYPE.attribute("ticked", Boolean.class);
    }

    private void staff() {
        schema("""
            create table site (id int not null primary key, name varchar(20));
            create table dept (id int not null primary key, name varchar(20), site_id int,
                foreign key (site_id) references site (id));
            create table emp (id int not null primary key, name varchar(20), pay int, dept_id int,
                foreign key (dept_id) references dept (id));
            insert into site values (1, 'Harbour');
            insert into dept values (1, 'Sales', 1);
            insert into emp values (1, 'Ada', 10, 1), (2, 'Bo', 20, 1), (3, 'Al', 30, null), (4, 'Cy', 40, 1)
            """);
    }

    @Test
    void defaultsUnderOtherNamesComeBackFilled() {
        database.assume(Capability.UUID_DEFAULTS);
        schema("""
            create table tbl_task (task_uuid {uuid} default {random_uuid} not null primary key, title varchar(40),
                done boolean default false not null, created_at {timestamp} default {now} not null)
            """);
        EntityDefinition task = Task.TYPE
                .define()
                .table("tbl_task")
                .column(Task.ID, id -> id.name("task_uuid"))
                .column(Task.COMPLETED, completed -> completed.name("done"))
                .column(Task.CREATED, created -> created.name("created_at"))
                .build();
        define(task);

        Entity inserted =
                store.insert(entity(Task.TYPE).with(Task.TITLE, "Sweep").build());

        assertThat(inserted.get(Task.COMPLETED)).isFalse();
        assertThat(inserted.get(Task.CREATED)).isAfter(Instant.parse("2020-01-01T00:00:00Z"));
        assertThat(stored("select task_uuid from tbl_task"))
                .containsExactly(inserted.get(Task.ID).toString());
        assertThat(row(Task.TYPE, inserted.get(Task.ID)).equalValues(inserted)).isTrue();
        assertThat(store.domain().findType("tbl_task")).isEmpty();
        assertThatThrownBy(() -> inserted.get(Task.TYPE.column("done", Boolean.class)))
                .hasMessageContaining("task has no attribute 'done'");
    }

    @Test
    void aUserWithAnEnumByNameComesBackEqual() {
        users("varchar(10)");
        EntityDefinition user = User.TYPE
                .define()
                .table("app_user")
                .embedded(User.ID)
                .embedded(User.ADDRESS)
                .column(User.ROLE)
                .build();
        define(user);
        checkUserRoundTrip("EDITOR");
    }

    @ParameterizedTest
    @ValueSource(strings = {"int", "varchar(2)"})
    void aUserWithAnEnumByOrdinalComesBackEqual(String roleType) {
        users(roleType);
        define(User.TYPE
                .define()
                .table("app_user")
                .embedded(User.ID)
                .primaryKey(User.ID)
                .embedded(User.ADDRESS)
                .column(User.ROLE, role -> role.converter(Converter.ordinal(Role.class))));
        checkUserRoundTrip("1");
    }

    private void users(String roleType) {
        schema("""
            create table app_user (org varchar(10) not null, id_number int not null, address_street varchar(40),
                address_city varchar(40), role %s not null, primary key (org, id_number))
            """.formatted(roleType));
    }

    private void checkUserRoundTrip(String storedRole) {
        Address address = new Address("1 Quay", "Hull");
        Entity inserted = store.insert(entity(User.TYPE)
                .with(User.ID, new UserId("acme", 7))
                .with(User.ADDRESS, address)
                .with(User.ROLE, Role.EDITOR)
                .build());
        store.insert(entity(User.TYPE)
                .with(User.ID, new UserId("acme", 8))
                .with(User.ROLE, Role.OWNER)
                .build());

        Entity found = store.find(User.TYPE, new UserId("acme", 7)).orElseThrow();
        assertThat(found.get(User.ID)).isEqualTo(new UserId("acme", 7));
        assertThat(found.get(User.ADDRESS)).isEqualTo(address);
        assertThat(found.get(User.ROLE)).isEqualTo(Role.EDITOR);
        assertThat(found.key()).isEqualTo(inserted.key());
        assertThat(found.equalValues(inserted)).isTrue();
        assertThat(row(User.TYPE, "acme", 8).get(User.ADDRESS)).isNull();
        assertThat(stored("select role from app_user where id_number = 7")).containsExactly(storedRole);
        assertThat(values(User.ID, User.ROLE.in(Role.GUEST, Role.OWNER))).containsExactly(new UserId("acme", 8));
        assertThat(values(User.ROLE, User.CITY.like("H%"))).containsExactly(Role.EDITOR);
        assertThat(store.distinct(User.ROLE)).containsExactly(Role.EDITOR, Role.OWNER);
    }

    @Test
    void aToOneThroughAJunction() {
        staff();
        schema("""
            create table desk (id {identity}, name varchar(20));
            create table seating (emp_id int not null primary key, desk_id int not null,
                foreign key (emp_id) references emp (id), foreign key (desk_id) references desk (id))
            """);
        EntityType seating = EntityType.of("seating");
        EntityType desk = EntityType.of("desk");
        TextColumn name = desk.text("name");
        define(Emp.TYPE.define().junction(Emp.DESK, seating, desk));
        Entity window = entity(desk).with(name, "Window").build();
        Select seated = Select.from(Emp.TYPE).where(Emp.ID.in(1, 5)).include(Emp.DESK);

        store.insert(entity(Emp.TYPE).with(Emp.ID, 5).with(Emp.DESK, window).build());
        List<Entity> read = store.select(seated);
        assertThat(read.get(0).get(Emp.DESK)).isNull();
        assertThat(read.get(1).get(Emp.DESK).get(name)).isEqualTo("Window");
        assertThat(values(Emp.ID, Emp.DESK.equalTo(window))).containsExactly(5);
        assertThat(values(Emp.ID, Emp.DESK.isNull())).containsExactly(1, 2, 3, 4);

        read.get(0).set(Emp.DESK, window);
        read.get(1).set(Emp.DESK, entity(desk).with(name, "Door").build());
        store.saveAll(read);
        assertThat(values(Emp.DESK, seated.orderBy(Emp.DESK.orderBy(name.ascending()))))
                .extracting(each -> each.get(name))
                .containsExactly("Door", "Window");

        read.get(1).set(Emp.DESK, null);
        store.save(read.get(1));
        assertThat(stored("select emp_id from seating")).containsExactly("1");
        assertThat(store.count(Select.from(desk))).isEqualTo(2);
    }

    @Test
    void referenceDepthZeroOneAndTwo() {
        staff();
        Select ada = Select.from(Emp.TYPE).where(Emp.ID.equalTo(1));
        for (int depth = 0; depth <= 2; depth++) {
            int levels = depth;
            int other = (depth + 1) % 3;
            define(Domain.builder().referenceDepth(depth));
            assertThat(depthOf(store.selectSingle(ada))).as("the domain's").isEqualTo(depth);

            define(
                    Domain.builder().referenceDepth(other),
                    Emp.TYPE.define().relation(Emp.DEPT, dept -> dept.referenceDepth(levels)));
            assertThat(depthOf(store.selectSingle(ada))).as("the foreign key's").isEqualTo(depth);
            assertThat(depthOf(row(Emp.TYPE, 1))).as("by key").isEqualTo(depth);
            assertThat(depthOf(store.selectSingle(ada.referenceDepth(other))))
                    .as("the select's")
                    .isEqualTo(other);
            assertThat(depthOf(store.selectSingle(ada.attributes(Emp.NAME)))).isZero();
        }
    }

    private static int depthOf(Entity emp) {
        return !emp.contains(Emp.DEPT) ? 0 : emp.get(Emp.DEPT).contains(Dept.SITE) ? 2 : 1;
    }

    @Test
    void aTransientAttributeThatModifiesAndOneThatDoesNot() {
        staff();
        define(Emp.TYPE
                .define()
                .transientAttribute(Emp.REASON)
                .transientAttribute(
                        Emp.TICKED, ticked -> ticked.defaultValue(false).modifies(false)));
        assertThat(entity(Emp.TYPE).build().get(Emp.TICKED)).isFalse();
        Entity ada = row(Emp.TYPE, 1);
        assertThat(ada.get(Emp.TICKED)).isNull();
        assertThat(ada.get(Emp.REASON)).isNull();

        ada.set(Emp.TICKED, true);
        assertThat(ada.modified()).isFalse();
        ada.set(Emp.REASON, "promoted");
        assertThat(ada.modified()).isTrue();

        assertThat(database.record(() -> store.update(ada)).statements()).noneMatch(sql -> sql.startsWith("update"));
        ada.set(Emp.PAY, 11);
        store.update(ada);
        assertThat(ada.modified()).isFalse();
        assertThat(ada.get(Emp.REASON)).isEqualTo("promoted");
        assertThat(row(Emp.TYPE, 1).get(Emp.REASON)).isNull();
    }

    @Test
    void aNamedConditionCombinedWithOthers() {
        staff();
        define(Emp.TYPE
                .define()
                .condition(
                        "paidOutside",
                        List.of(Emp.PAY),
                        (columns, values) -> "%1$s < ? or %1$s > ?".formatted(columns.get(0)))
                .exposeCondition("paidOutside", Integer.class, Integer.class));

        Condition outliers = Emp.TYPE.condition("paidOutside", 15, 25).and(Emp.NAME.like("A%"));

        assertThat(values(Emp.NAME, outliers)).containsExactly("Ada", "Al");
        Condition outside = Emp.TYPE.condition("paidOutside", 15, 35);
        assertThat(values(Emp.NAME, Emp.NAME.equalTo("Bo").or(outside))).containsExactly("Ada", "Bo", "Cy");
        assertThat(values(Emp.NAME, Condition.not(outside).and(Emp.DEPT.any()))).containsExactly("Bo");
        assertThat(values(Dept.NAME, Dept.TYPE.toMany("emps").any(outside))).containsExactly("Sales");
        assertThatThrownBy(() -> values(Emp.NAME, Emp.TYPE.condition("paidOutside", 15)))
                .isInstanceOf(InvalidDataAccessApiUsageException.class)
                .hasMessageContaining("paidOutside");
        assertThatThrownBy(() -> values(Emp.NAME, Emp.TYPE.condition("payedOutside", 1, 2)))
                .hasMessageContaining("'paidOutside'");
        assertThat(store.update(Update.where(Emp.TYPE, outliers).increment(Emp.PAY, 1)))
                .isEqualTo(2);
        assertThat(store.delete(Emp.TYPE, outside)).isEqualTo(2);
        assertThat(stored("select pay from emp order by id")).containsExactly("20", "31");
    }
}
