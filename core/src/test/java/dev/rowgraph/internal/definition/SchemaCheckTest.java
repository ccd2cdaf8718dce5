package dev.rowgraph.internal.definition;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.EntityType;
import dev.rowgraph.domain.DefinitionTest;
import dev.rowgraph.domain.Domain;
import dev.rowgraph.domain.Generator;
import dev.rowgraph.internal.entity.DomainModel;
import dev.rowgraph.testsupport.Capability;
import dev.rowgraph.testsupport.TestDatabase;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

class SchemaCheckTest extends DefinitionTest {
    private static final EntityType BOOK = EntityType.of("book");

    @BeforeEach
    void books() {
        schema("""
            create table shelf (id int not null primary key);
            create table book (id {identity}, title varchar(20), pages int, price decimal(5, 2), shelf_id int,
                constraint on_shelf foreign key (shelf_id) references shelf (id))
            """);
    }

    private List<String> differences() {
        return SchemaCheck.differences((DomainModel) store.domain(), database.dataSource()).stream()
                .map(difference -> difference.toLowerCase(Locale.ROOT))
                .toList();
    }

    @Test
    void additionsAreNoDifference() {
        define(BOOK.define().column(BOOK.column("sheets", Integer.class), sheets -> sheets.expression("{pages} / 2")));
        assertThat(differences()).isEmpty();

        schema("create table author (id int); alter table book add column isbn varchar(13)");

        assertThat(differences()).isEmpty();
    }

    @Test
    void whatADiscoveredDomainUsesAndTheSchemaLacksIsNamed() {
        database.run("create table loan (id int)");
        define(Domain.builder());

        database.run(
                "drop table loan; alter table book drop column title; alter table book add column titles varchar(9);"
                        + "alter table book drop column pages; alter table book add column pages varchar(9)");

        assertThat(differences())
                .satisfiesExactlyInAnyOrder(
                        difference -> assertThat(difference).startsWith("loan: there is no table"),
                        difference ->
                                assertThat(difference).startsWith("book.title:").contains("'titles'"),
                        difference -> assertThat(difference).startsWith("book.pages: its column was int"));
    }

    @Test
    void aDroppedForeignKeyIsADifference() {
        kind.assume(Capability.DROPPING_CONSTRAINTS);
        define(Domain.builder());

        database.run("alter table book drop constraint on_shelf");

        assertThat(differences()).containsExactly("book: the columns [shelf_id] no longer refer to shelf.");
    }

    @Test
    void theSqlOfDefinitionsIsCheckedAgain() {
        database.assume(Capability.SEQUENCES);
        database.run("create table loan (book_id int); create sequence page_seq");
        EntityType lent = EntityType.of("lent");
        define(
                Domain.builder().discovery(false),
                lent.define().query("select book_id from loan").column(lent.column("bookId", Integer.class)),
                BOOK.define()
                        .column(
                                BOOK.column("pages", Integer.class),
                                pages -> pages.generator(Generator.sequence("page_seq")))
                        .column(
                                BOOK.column("loans", Long.class),
                                loans -> loans.expression("select count(*) from loan")));
        assertThat(differences()).isEmpty();

        database.run("drop table loan; drop sequence page_seq" + (kind == TestDatabase.DERBY ? " restrict" : ""));

        assertThat(differences())
                .extracting(difference -> difference.substring(0, difference.indexOf(':')))
                .containsExactlyInAnyOrder("lent", "book.pages", "book.loans");
    }
}
