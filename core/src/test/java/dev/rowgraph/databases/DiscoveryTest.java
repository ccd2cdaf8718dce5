package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.JdbcEntityStore;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.ValidationException;
import dev.rowgraph.domain.AttributeInfo;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.springframework.dao.DataAccessException;

@OnEveryDatabase
class DiscoveryTest extends SharedDatabase {
    @Test
    void historyTablesAreLeftOutAndViewsAreReadOnly() {
        given("""
                create table flyway_schema_history (installed_rank int);
                create table databasechangelog (id int);
                create table note (id int primary key, body varchar(9));
                create view short_note as select id, body from note;
                insert into note values (1, 'a')
                """);

        assertThat(typeNames())
                .contains("note", "short_note")
                .noneMatch(name -> name.contains("flyway") || name.contains("changelog"));
        assertThat(type("short_note").readOnly()).isTrue();
        assertThat(texts(store.select(from("short_note")), "body")).containsExactly("a");
    }

    @Test
    void aDefaultIsToldFromNoneAndFromTheWordNull() {
        given(
                "create table setting (id {identity}, plain varchar(9), word varchar(9) default 'NULL', needed int not null)");

        List<Entity> rows =
                store.insertAll(List.of(row("setting", "needed", 1), row("setting", "needed", 2, "word", null)));

        assertThat(type("setting").attributes())
                .map(AttributeInfo::hasDefault)
                .containsExactly(true, false, true, false);
        assertThat(type("setting").attributes())
                .map(AttributeInfo::required)
                .containsExactly(false, false, false, true);
        assertThat(rows).map(row -> value(row, "word")).containsExactly("NULL", null);
    }

    @Test
    void aComputedColumnIsReadBackAndNeverWritten() {
        database.assume(Capability.COMPUTED_COLUMNS);
        given("create table line (id {identity}, amount int, twice int {computed amount * 2})");

        Entity line = store.insert(row("line", "amount", 2));

        assertThat(info("line", "twice").insertable()).isFalse();
        assertThat(value(line, "twice")).isEqualTo(4);
        assertThat(value(change(line, "amount", 5), "twice")).isEqualTo(10);
    }

    @Test
    void unnamedCompositeForeignKeysKeepTheirPairing() {
        given("""
                create table cell (x int not null, y int not null, label varchar(9), primary key (y, x));
                create table move (id int primary key, from_x int, from_y int, to_y int, to_x int,
                    foreign key (from_y, from_x) references cell (y, x), foreign key (to_y, to_x) references cell (y, x));
                insert into cell values (1, 2, 'start'), (2, 1, 'end');
                insert into move values (1, 1, 2, 1, 2)
                """);
        ToOne start = toOne("move", "from");
        ToOne end = toOne("move", "to");

        Entity move = store.selectSingle(from("move").include(start).include(end));

        assertThat(texts(List.of(move.get(start), move.get(end)), "label")).containsExactly("start", "end");
        assertThat(text(find("cell", 2, 1), "label")).isEqualTo("start");
    }

    @Test
    void aRowWithoutAKeyIsChangedOnlyIfNoOtherIsLikeIt() {
        given("create table hit (page varchar(9), visits int)");
        store.insertAll(List.of(
                row("hit", "page", "a", "visits", 1), row("hit", "page", "a", "visits", 1), row("hit", "page", "b")));
        List<Entity> hits =
                store.select(from("hit").orderBy(column("hit", "page").ascending()));

        change(hits.get(2), "visits", 5);
        assertThatThrownBy(() -> change(hits.get(0), "visits", 9)).isInstanceOf(DataAccessException.class);
        assertThatThrownBy(() -> store.delete(hits.get(1))).isInstanceOf(DataAccessException.class);

        assertThat(hits.get(0).key().primary()).isFalse();
        assertThat(database.jdbc().queryForList("select visits from hit order by page", Integer.class))
                .containsExactly(1, 1, 5);
    }

    @Test
    void typesOfFurtherSchemasCarryTheSchemasName() {
        database.assume(Capability.SCHEMAS);
        String first = "shop" + kind.ordinal();
        String second = "crm" + kind.ordinal();
        database.run("""
                create schema SHOP;
                create schema CRM;
                create table CRM.client (id int primary key, name varchar(9));
                create table SHOP.client (id int primary key, crm_id int, foreign key (crm_id) references CRM.client (id))
                """.replace("SHOP", first).replace("CRM", second));
        Domain domain = Domain.builder().schemas(List.of(first, second)).discover(database.dataSource());
        store = JdbcEntityStore.builder(database.dataSource()).domain(domain).build();
        Entity client = row("client", "id", 1);
        client.set(toOne("client", "crm"), row(second + "_client", "id", 2, "name", "Ada"));

        store.insert(client);

        assertThat(typeNames()).containsExactlyInAnyOrder("client", second + "_client");
        assertThat(text(
                        store.selectSingle(from("client").include(toOne("client", "crm")))
                                .get(toOne("client", "crm")),
                        "name"))
                .isEqualTo("Ada");
    }

    @Test
    void aSchemaThatDoesNotExistIsNamed() {
        assertThatThrownBy(() -> Domain.builder().schemas(List.of("nowhere")).discover(database.dataSource()))
                .hasMessageContaining("no schema 'nowhere'");
    }

    @Test
    void aDomainIsItsBaseType() {
        database.assume(Capability.DOMAINS);
        given("""
                create domain short_code as varchar(3) default 'abc' check (value <> 'bad');
                create table coded (id {identity}, code short_code)
                """);

        assertThat(value(store.insert(row("coded")), "code")).isEqualTo("abc");
        assertRefused(row("coded", "code", "four"), "code", "at most 3");
        assertThatThrownBy(() -> store.insert(row("coded", "code", "bad"))).isInstanceOf(ValidationException.class);
    }

    @Test
    void aPaddedParentFindsItsUnpaddedChildren() {
        database.assume(Capability.MIXED_KEY_TYPES);
        given("""
                create table region (code char(5) primary key);
                create table town (id int primary key, region_code varchar(5), foreign key (region_code) references region (code));
                insert into region values ('ab'), ('cd');
                insert into town values (1, 'ab'), (2, 'cd')
                """);
        ToMany towns = toMany("region", "towns");

        assertThat(store.select(from("region").include(towns)))
                .map(region -> ids(region.get(towns)))
                .containsExactly(List.of(1), List.of(2));
        assertThat(store.select(from("region").include(towns, page -> page.limit(1))))
                .map(region -> ids(region.get(towns)))
                .containsExactly(List.of(1), List.of(2));
        assertThat(store.selectSingle(from("region").limit(1).include(towns)).get(towns))
                .hasSize(1);
        assertThat(store.select(from("town").include(toOne("town", "region"))))
                .allMatch(town -> town.get(toOne("town", "region")) != null);
    }

    @Test
    void eachRowGetsItsOwnKeyWhenGivenAndGeneratedOnesAreMixed() {
        given("create table ticket (id {identity}, label varchar(9))");

        List<Entity> tickets = store.insertAll(List.of(
                row("ticket", "label", "a"),
                row("ticket", "id", 50, "label", "b"),
                row("ticket", "label", "c"),
                row("ticket", "label", "d"),
                row("ticket", "id", 20, "label", "e"),
                row("ticket"),
                row("ticket")));

        assertThat(ids(tickets)).doesNotHaveDuplicates().contains(50, 20);
        assertThat(ids(tickets))
                .map(id -> database.jdbc().queryForObject("select label from ticket where id = ?", String.class, id))
                .containsExactly("a", "b", "c", "d", "e", null, null);
    }

    @Test
    void aRandomKeyIsReadBack() {
        database.assume(Capability.UUID_DEFAULTS);
        given("create table upload (id {uuid} default {random_uuid} primary key, label varchar(9))");

        List<Entity> uploads = store.insertAll(List.of(row("upload", "label", "a"), row("upload", "label", "b")));

        assertThat(uploads)
                .map(upload -> text(find("upload", value(upload, "id")), "label"))
                .containsExactly("a", "b");
    }

    @Test
    void tablesThatGiveOneNameOrNoneAreAllServed() {
        given("""
                create table "TaxRate" (id int primary key);
                create table "tax rate" (id int primary key);
                create table "2024" ("1st" int primary key);
                create table "#" (id int primary key)
                """);

        assertThat(typeNames()).contains("tax_rate", "tax_rate2", "2024", "table");
        store.insertAll(List.of(row("tax_rate2", "id", 1), row("2024", "1st", 2), row("table", "id", 3)));
        assertThat(store.count(from("tax_rate"))).isZero();
        assertThat(List.of(find("tax_rate2", 1), find("2024", 2), find("table", 3)))
                .allMatch(Entity::exists);
    }

    @Test
    void aGraphComesFromOneSnapshotThoughAWriteFallsBetweenItsStatements() {
        database.assume(Capability.SNAPSHOTS);
        given("""
                create table cart (id int primary key, total int);
                create table ware (id int primary key, cart_id int, foreign key (cart_id) references cart (id));
                insert into cart values (1, 1), (2, 0);
                insert into ware values (1, 1)
                """);
        ToMany wares = toMany("cart", "wares");
        AtomicBoolean written = new AtomicBoolean();

        List<Entity> carts = database.beforeEachStatement(
                sql -> {
                    if (sql.toLowerCase(Locale.ROOT).contains("ware") && !written.getAndSet(true)) {
                        database.run("insert into ware values (2, 1)");
                    }
                },
                () -> store.select(from("cart").include(wares)));

        assertThat(count("ware")).isEqualTo(2);
        assertThat(ids(carts.get(0).get(wares))).containsExactly(1);
    }
}
