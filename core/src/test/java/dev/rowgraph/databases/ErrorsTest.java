package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import dev.rowgraph.Column;
import dev.rowgraph.DuplicateException;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.MissingReferenceException;
import dev.rowgraph.Relation;
import dev.rowgraph.StillReferencedException;
import dev.rowgraph.ValidationException;
import dev.rowgraph.query.Condition;
import dev.rowgraph.query.Update;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.OnEveryDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class ErrorsTest extends SharedDatabase {
    @Override
    void prepare() {
        given("""
                create table city (id int primary key);
                create table club (id int primary key, "Short Name" varchar(30) not null, city_id int not null, size int,
                    unique (city_id, "Short Name"), constraint positive_size check (size > 0),
                    foreign key (city_id) references city (id));
                create table fan (id int primary key, city_id int, club_id int,
                    foreign key (city_id) references city (id), foreign key (club_id) references club (id));
                insert into city values (1), (2);
                insert into club values (1, 'a'' for key ''x', 1, 5), (2, 'b', 1, 5);
                insert into fan values (1, 2, 1)
                """);
    }

    private Entity club(int id, String name) {
        return row("club", "id", id, "shortName", name, "cityId", 1);
    }

    private static List<String> takenColumns(Runnable write) {
        return catchThrowableOfType(DuplicateException.class, write::run).columns().stream()
                .map(Column::name)
                .toList();
    }

    private static String missingRelation(Runnable write) {
        return catchThrowableOfType(MissingReferenceException.class, write::run)
                .relation()
                .map(Relation::name)
                .orElse("none");
    }

    private static String dependentRelation(Runnable write) {
        return catchThrowableOfType(StillReferencedException.class, write::run)
                .relation()
                .map(Relation::name)
                .orElse("none");
    }

    @Test
    void aDuplicateNamesItsAttributes() {
        assertThat(takenColumns(() -> store.insert(club(1, "new")))).containsExactly("id");
        assertThat(takenColumns(() -> store.insertAll(List.of(club(8, "new"), club(9, "a' for key 'x")))))
                .containsExactly("cityId", "shortName");
        assertThat(takenColumns(() -> change(find("club", 1), "shortName", "b")))
                .containsExactly("cityId", "shortName");
        assertThat(count("club")).isEqualTo(2);
    }

    @Test
    void aMissingReferenceNamesItsRelation() {
        assertThat(missingRelation(() -> store.insert(row("fan", "id", 9, "cityId", 1, "clubId", 99))))
                .isEqualTo("club");
        assertThat(missingRelation(() -> store.insert(row("fan", "id", 9, "cityId", 99, "clubId", 1))))
                .isEqualTo("city");
        assertThat(missingRelation(() -> change(find("fan", 1), "clubId", 99))).isEqualTo("club");
        assertThat(missingRelation(() -> store.update(
                        Update.where(EntityType.of("fan"), Condition.all()).set(column("fan", "cityId"), 99))))
                .isEqualTo("city");
    }

    @Test
    void aRowThatIsStillReferencedNamesTheRelation() {
        assertThat(dependentRelation(() -> store.delete(find("city", 1)))).isEqualTo("clubs");
        assertThat(dependentRelation(() -> store.delete(find("city", 2)))).isEqualTo("fans");
        assertThat(dependentRelation(() ->
                        store.delete(EntityType.of("city"), column("city", "id").equalTo(2))))
                .isEqualTo("fans");
        assertThat(dependentRelation(() -> change(find("club", 1), "id", 7))).isEqualTo("fans");
    }

    @Test
    void aCheckIsNamedAndItsSqlIsNot() {
        assertThatThrownBy(() -> change(find("club", 1), "size", -1))
                .isInstanceOf(ValidationException.class)
                .satisfies(error -> assertThat(error.getMessage())
                        .containsIgnoringCase("positive_size")
                        .doesNotContain(">"));
    }

    @Test
    void aConstraintThatIsCheckedAtCommitGivesTheSameError() {
        database.assume(Capability.DEFERRED_CONSTRAINTS);
        given("""
                create table hall (id int primary key);
                create table seat (id int primary key, city_id int references city (id),
                    hall_id int references hall (id) deferrable initially deferred);
                insert into hall values (1);
                insert into seat values (1, 1, 1)
                """);

        assertThat(missingRelation(() -> store.insert(row("seat", "id", 2, "hallId", 9))))
                .isEqualTo("hall");
        assertThat(dependentRelation(() -> store.delete(find("hall", 1)))).isEqualTo("seats");
        assertThat(missingRelation(() -> store.transaction(() -> store.insert(row("seat", "id", 2, "hallId", 9)))))
                .isEqualTo("hall");
        assertThat(count("seat")).isOne();
        store.transaction(() -> {
            store.insert(row("seat", "id", 2, "hallId", 9));
            return store.insert(row("hall", "id", 9));
        });
        assertThat(count("seat")).isEqualTo(2);
        database.run("drop table seat");
    }

    @Test
    void aCycleOfRequiredKeysIsStoredWhereTheyCanBeDeferred() {
        database.assume(Capability.DEFERRED_CONSTRAINTS);
        given("create table twin (id int primary key, other_id int not null references twin (id) deferrable)");
        Entity first = row("twin", "id", 1);
        Entity second = row("twin", "id", 2);
        first.set(toOne("twin", "other"), second);
        second.set(toOne("twin", "other"), first);

        store.insert(first);

        assertThat(texts(store.select(from("twin")), "otherId")).containsExactly("2", "1");
    }

    @Test
    void aNullThatOnlyTheDatabaseForbidsNamesItsAttribute() {
        given("create table badge (id int primary key, label varchar(9))");
        database.run("drop table badge; create table badge (id int primary key, label varchar(9) not null)");

        assertRefused(row("badge", "id", 1, "label", null), "label", "required");
    }

    @Test
    void aLengthThatOnlyTheDatabaseKnowsIsTheValuesFault() {
        database.assume(Capability.ENFORCED_LENGTHS);
        given("create table motto (id int primary key, words varchar(20))");
        database.run("drop table motto; create table motto (id int primary key, words varchar(2))");

        assertThatThrownBy(() -> store.insertAll(
                        List.of(row("motto", "id", 1, "words", "ab"), row("motto", "id", 2, "words", "secret"))))
                .isInstanceOf(ValidationException.class)
                .hasMessageNotContaining("secret");
        assertThat(count("motto")).isZero();
    }
}
