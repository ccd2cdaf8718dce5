package dev.rowgraph.databases;

import dev.rowgraph.testsupport.OnDatabases;
import dev.rowgraph.testsupport.TestDatabase;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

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
    @CsvSource(delimiter = '|', textBlock = """
            ltree  | a.b      | a_b
            hstore | "a"=>"1" | "a"=>"2"
            """)
    void otherTypesUseTheirOwnOperators(String type, String low, String high) {
        given("drop table if exists odd; create table odd (id int primary key, v \"Add ons\"." + type + ")");

        assertRoundTrip("odd", low, high);
    }
}
