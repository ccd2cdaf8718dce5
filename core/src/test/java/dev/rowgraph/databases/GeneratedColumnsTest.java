package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Entity;
import dev.rowgraph.internal.model.Field;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import dev.rowgraph.testsupport.TestDatabase;
import org.junit.jupiter.api.Test;

/** Which columns count as generated, on every database. */
@OnEveryDatabase
class GeneratedColumnsTest extends SharedDatabase {
    private boolean isGenerated(String type, String attribute) {
        return ((Field) info(type, attribute)).isGenerated();
    }

    @Test
    void aKeyThatRefersToAParentIsNotMadeUp() {
        given("""
                create table person (id {identity}, name varchar(9));
                create table passport (id {identity}, country varchar(9), foreign key (id) references person (id));
                insert into person (name) values ('Ann')
                """);

        assertRefused(row("passport", "country", "IS"), "id", "required");
        assertThat(count("passport")).isZero();

        Entity person = store.insert(row("person", "name", "Bo"));
        Entity passport = row("passport", "country", "NO");
        passport.set(toOne("passport", relationNames("passport").get(0)), person);
        assertThat(value(store.insert(passport), "id")).isEqualTo(value(person, "id"));
        assertThat(isGenerated("person", "id")).isTrue();
    }

    @Test
    void aKeyThatOnlyTakesPartInAForeignKeyStaysGenerated() {
        given("""
                create table cover (book_id int not null, num int not null, primary key (book_id, num));
                create table book (id {identity}, cover_num int, foreign key (id, cover_num) references cover (book_id, num))
                """);

        assertThat(value(store.insert(row("book")), "id")).isNotNull();
    }

    @Test
    void aDefaultThatMentionsAFunctionIsAConstant() {
        String text = "it's random(3), rand(), uuid(), nextval(s) or next value for s";
        given("create table hint (id int primary key, advice varchar(99) default '" + text.replace("'", "''") + "')");

        assertThat(isGenerated("hint", "advice")).isFalse();
        assertThat(value(store.insert(row("hint", "id", 1)), "advice")).isEqualTo(text);
    }

    @Test
    void inAnExpressionOnlyACallOutsideItsStringsCounts() {
        // Standard SQL has no random function.
        database.assume(Capability.UUID_DEFAULTS);
        String random = kind == TestDatabase.POSTGRESQL || kind == TestDatabase.SQLITE ? "random()" : "rand()";
        given("""
                create table token (id int primary key, said varchar(99) default (concat('it''s ', '@')),
                    made varchar(99) default (concat('it''s ', @)))
                """.replace("@", random));

        assertThat(isGenerated("token", "said")).isFalse();
        assertThat(isGenerated("token", "made")).isTrue();
        assertThat(text(store.insert(row("token", "id", 1)), "made")).startsWith("it's ");
    }
}
