package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.rowgraph.Entity;
import dev.rowgraph.ToOne;
import dev.rowgraph.internal.dialect.detect.Dialects;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.internal.model.Link;
import dev.rowgraph.internal.schema.Schema;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.jdbc.core.ConnectionCallback;

/** Constraints that the catalogue lists, but that the rows need not obey. */
@OnDatabases(TestDatabase.POSTGRESQL)
class PostgresConstraintsTest extends SharedDatabase {
    /** The table has the rows (1, 5), (2, null), (3, 4) and (4, null). */
    private void assertWalksPastNull(String type) {
        assertThat(walk(from(type).orderBy(column(type, "v").ascending()))).containsExactly(3, 1, 2, 4);
        assertThat(walk(from(type).orderBy(column(type, "v").descending()))).containsExactly(4, 2, 1, 3);
    }

    private List<String> warnings() {
        return database.jdbc()
                .execute((ConnectionCallback<Schema>)
                        connection -> Dialects.of(connection).catalog().read(connection, List.of()))
                .warnings();
    }

    @Test
    void aNotNullThatIsNotValidBindsOnlyNewRows() {
        database.assume(Capability.POSTGRESQL_18_FEATURES);
        given("""
                create table legacy (id int primary key, v int);
                insert into legacy values (1, 5), (2, null), (3, 4), (4, null);
                alter table legacy add constraint filled not null v not valid
                """);

        assertWalksPastNull("legacy");
        assertRefused(row("legacy", "id", 9), "v", "required");
    }

    @Test
    void aDomainThatForbidsNullMayHoldIt() {
        given("""
                create domain amount as int not null;
                create table stock (id int primary key, v amount);
                insert into stock values (1, 5), (3, 4);
                insert into stock select id, (select v from stock where false) from (values (2), (4)) missing(id)
                """);

        assertWalksPastNull("stock");
    }

    @Test
    void anHeirNeedNotKeepItsParentsNotNull() {
        boolean since18 = database.has(Capability.POSTGRESQL_18_FEATURES);
        given("""
                create table sample (id int primary key, v int not null %s);
                create table draft () inherits (sample);
                alter table draft alter v drop not null;
                insert into sample values (1, 5), (3, 4); insert into draft values (2, null), (4, null)
                """.formatted(since18 ? "no inherit" : ""));

        assertWalksPastNull("sample");
    }

    @Test
    void theNotNullOfAForeignTableIsNotReliedOn() {
        given("""
                create foreign data wrapper elsewhere; create server far foreign data wrapper elsewhere;
                create foreign table remote (v int not null) server far
                """);

        assertThat(((Field) info("remote", "v")).column().mayHoldNull()).isTrue();
        database.run("drop foreign data wrapper elsewhere cascade");
    }

    @Test
    void aKeyThatHeirsRepeatRepeatsNoReferringRow() {
        given("""
                create table city (id int primary key);
                create table capital () inherits (city);
                create table street (id int primary key, city_id int references city);
                insert into city values (1); insert into capital values (1); insert into street values (1, 1)
                """);

        assertThat(ids(store.select(
                        from("street").include(toOne("street", "city")).limit(5))))
                .containsExactly(1);
        assertThat(warnings()).anyMatch(warning -> warning.contains("inherit from city"));
    }

    @Test
    void duplicatesBeforeADeferredCheckRepeatNoRow() {
        given("""
                create table desk (id int primary key);
                create table lamp (id int primary key, desk_id int references desk unique deferrable initially deferred);
                insert into desk values (1); insert into lamp values (1, 1)
                """);

        store.transaction(() -> {
            Entity second = store.insert(row("lamp", "id", 2, "deskId", 1));
            assertThat(ids(store.select(
                            from("desk").include(toOne("desk", "lamp")).limit(5))))
                    .containsExactly(1);
            store.delete(second);
        });
    }

    @Test
    void aUniqueIndexThatFailedToBuildIsNoKey() {
        database.run("""
                create table shed (id int primary key);
                create table rake (id int primary key, shed_id int references shed);
                insert into shed values (1); insert into rake values (1, 1), (2, 1)
                """);
        assertThatThrownBy(() -> database.run("create unique index concurrently on rake (shed_id)"))
                .hasMessageContaining("duplicated");
        given("");

        assertThat(relationNames("shed")).containsExactly("rakes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"not valid", "not enforced"})
    void rowsThatAForeignKeyHasNotCheckedAreKept(String state) {
        boolean enforced = state.equals("not valid");
        if (!enforced) {
            database.assume(Capability.POSTGRESQL_18_FEATURES);
        }
        given("""
                drop table if exists toy, maker;
                create table maker (id int primary key); create table toy (id int primary key, maker_id int not null);
                insert into maker values (1); insert into toy values (1, 9), (2, 1), (3, 8);
                alter table toy add foreign key (maker_id) references maker on delete cascade\s""" + state);
        ToOne maker = toOne("toy", "maker");

        assertThat(store.select(from("toy").include(maker).limit(5)))
                .map(toy -> toy.get(maker) != null)
                .containsExactly(false, true, false);
        assertThat(walk(from("toy").orderBy(maker.orderBy(column("maker", "id").ascending()))))
                .containsExactly(2, 1, 3);
        assertThat(((Link) type("toy").relations().get(0)).constraint() != null).isEqualTo(enforced);
    }

    @Test
    void aTemporalKeyIsAKeyButATemporalForeignKeyIsNoRelation() {
        database.assume(Capability.POSTGRESQL_18_FEATURES);
        given("""
                create extension btree_gist;
                create table room (num int, valid daterange, id int, primary key (num, valid without overlaps));
                create table stay (id int primary key, num int, valid daterange,
                    constraint in_a_room foreign key (num, period valid) references room (num, period valid));
                insert into room values (1, '[2026-02-01,2026-03-01)', 1), (1, '[2026-01-01,2026-02-01)', 2), (0, '[2026-01-01,)', 3)
                """);

        assertThat(relationNames("stay")).isEmpty();
        assertThat(relationNames("room")).isEmpty();
        assertThat(warnings())
                .filteredOn(warning -> warning.contains("in_a_room"))
                .hasSize(1);
        assertThat(walk(from("room"))).containsExactly(3, 2, 1);
        assertThat(value(find("room", 1, "[2026-01-01,2026-02-01)"), "id")).isEqualTo(2);
    }
}
