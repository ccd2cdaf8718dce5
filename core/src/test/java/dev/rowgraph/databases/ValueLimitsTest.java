package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Column;
import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.InsertResult;
import dev.rowgraph.TextColumn;
import dev.rowgraph.testsupport.OnEveryDatabase;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

@OnEveryDatabase
class ValueLimitsTest extends SharedDatabase {
    @Override
    void prepare() {
        given("""
                create table item (id {identity}, name varchar(5), price decimal(5, 2), weight double precision);
                create table phrase (id int primary key, v varchar(20));
                insert into phrase values (1, 'Abc'), (2, 'abc'), (3, 'a%c'), (4, 'a_c'), (5, 'a!c'), (6, 'a\\c'),
                    (7, 'a*[?]'), (8, 'Ärger'), (9, 'arger'), (10, 'TITLE')
                """);
    }

    @Test
    void whatAColumnWouldCutOrRoundIsRefused() {
        assertRefused(row("item", "name", "sixsix"), "name", "at most 5 characters");
        assertRefused(row("item", "price", new BigDecimal("1.005")), "price", "at most 2 decimals");
        assertRefused(row("item", "price", new BigDecimal("1000")), "price", "at most 999.99");
    }

    @Test
    void notANumberIsKeptOrRefusedButNeverChanged() {
        InsertResult<Entity> result = store.tryInsert(row("item", "name", "nan", "weight", Double.NaN));

        List<Entity> stored =
                store.select(from("item").where(column("item", "name").equalTo("nan")));
        if (stored.isEmpty()) {
            assertThat(result.error().orElseThrow()).hasMessageContaining("weight must be a finite number");
        } else {
            assertThat(value(stored.get(0), "weight")).isEqualTo(Double.NaN);
        }
    }

    @Test
    void aFilterValueIsNotCutOrRoundedToItsColumn() {
        store.insert(row("item", "name", "fifth", "price", new BigDecimal("1.01")));
        Column<Object> price = column("item", "price");
        Column<Object> name = column("item", "name");

        assertThat(ids("item", price.in(new BigDecimal("1.011"), new BigDecimal("1.009"))))
                .isEmpty();
        assertThat(ids("item", price.between(new BigDecimal("1.009"), new BigDecimal("100000"))))
                .hasSize(1);
        assertThat(ids("item", name.in("fifths", "fifthly"))).isEmpty();
    }

    @Test
    void likeRegardsCaseUnlessToldOtherwise() {
        TextColumn v = EntityType.of("phrase").text("v");

        assertThat(ids("phrase", v.like("Ab_"))).containsExactly(1);
        assertThat(ids("phrase", v.likeIgnoreCase("AB%"))).containsExactly(1, 2);
        assertThat(ids("phrase", v.likeIgnoreCase("är%"))).containsExactly(8);
        assertThat(ids("phrase", v.likeIgnoreCase("title"))).containsExactly(10);
    }

    @ParameterizedTest
    @CsvSource({"%, 3", "_, 4", "!, 5", "\\, 6", "*, 7", "[?], 7"})
    void wildcardsOfAnyDatabaseCanBeSearchedFor(String text, int id) {
        TextColumn v = EntityType.of("phrase").text("v");

        assertThat(ids("phrase", v.contains(text))).containsExactly(id);
        assertThat(ids("phrase", v.containsIgnoreCase(text))).containsExactly(id);
    }
}
