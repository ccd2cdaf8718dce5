package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.Entities;
import dev.rowgraph.ToMany;
import dev.rowgraph.ToOne;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Select;
import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Types of extensions whose schema is not on the search path. */
@OnDatabases(TestDatabase.POSTGRESQL)
class PostgresExtensionsTest extends SharedDatabase {
    @Override
    void prepare() {
        database.run("""
                create schema if not exists "Add ons";
                create extension if not exists citext schema "Add ons";
                create extension if not exists hstore schema "Add ons";
                create extension if not exists ltree schema "Add ons";
                create domain email as "Add ons".citext
                """);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"Add ons\".citext", "email"})
    void citextIgnoresCase(String type) {
        given("""
                drop table if exists post, member;
                create table member (id int not null, name @ primary key, note text);
                create table post (id int primary key, member_name @ references member);
                create index on post (member_name);
                insert into member values (1, 'ann'), (2, 'Bo'), (3, 'cy'), (4, 'Di');
                insert into post values (1, 'ANN'), (2, 'bo'), (3, 'Ann')
                """.replace("@", type));
        Column<Object> name = column("member", "name");
        ToMany posts = toMany("member", "posts");
        ToOne member = toOne("post", relationNames("post").get(0));

        assertThat(ids("member", name.equalTo("ANN"))).containsExactly(1);
        assertThat(ids("member", name.notEqualTo("ANN"))).containsExactly(2, 3, 4);
        assertThat(ids("member", name.in("ANN", "bO"))).containsExactly(1, 2);
        assertThat(ids("member", name.lessThan("CY"))).containsExactly(1, 2);
        assertThat(walk(from("member"))).containsExactly(1, 2, 3, 4);
        assertThat(walk(from("member")
                        .orderBy(name.descending(), column("member", "id").descending())))
                .containsExactly(4, 3, 2, 1);
        for (Select members : List.of(
                from("member").include(posts),
                from("member").include(posts, page -> page.limit(5)).limit(9))) {
            assertThat(store.select(members))
                    .map(each -> ids(each.get(posts)))
                    .containsExactly(List.of(1, 3), List.of(2), List.of(), List.of());
        }
        for (Select all : List.of(from("post"), from("post").limit(9))) {
            assertThat(store.select(all.include(member)))
                    .map(post -> text(post.get(member), "name"))
                    .containsExactly("ann", "Bo", "ann");
        }
        assertThat(ids("member", posts.any(column("post", "id").equalTo(2)))).containsExactly(2);

        store.upsert(row("member", "id", 1, "name", "ANN", "note", "seen"));
        assertThat(count("member where note = 'seen' and id = 1")).isOne();
        assertThat(count("member")).isEqualTo(4);
    }

    @Test
    void citextIgnoresCaseInAKeyOfTwoColumnsAndInAnArray() {
        given("""
                create table tag (id int, name "Add ons".citext, num int, aliases "Add ons".citext[], primary key (name, num));
                insert into tag values (1, 'a', 1, '{X}'), (2, 'a', 2, '{y}'), (3, 'B', 1, '{Z}'), (4, 'B', 2, null)
                """);
        Column<Object> aliases = column("tag", "aliases");

        assertThat(ids(
                        "tag",
                        Condition.keyIn(Entities.keys(
                                List.of(row("tag", "name", "A", "num", 2), row("tag", "name", "b", "num", 1))))))
                .containsExactly(2, 3);
        assertThat(ids("tag", aliases.equalTo(List.of("x")))).containsExactly(1);
        assertThat(ids("tag", aliases.in(List.of(List.of("x"), List.of("Y"))))).containsExactly(1, 2);
        assertThat(walk(from("tag"))).containsExactly(1, 2, 3, 4);
        assertThat(walk(from("tag").orderBy(aliases.ascending()))).containsExactly(1, 2, 3, 4);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ltree  | a.b      | a_b
            hstore | "a"=>"1" | "a"=>"2"
            """)
    void otherTypesUseTheirOwnOperators(String type, String low, String high) {
        given("drop table if exists odd; create table odd (id int primary key, v \"Add ons\"." + type + ")");

        assertRoundTrip("odd", low, high);
    }
}
