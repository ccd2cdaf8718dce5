package dev.rowgraph.databases;

import static org.assertj.core.api.Assertions.assertThat;

import dev.rowgraph.Entity;
import dev.rowgraph.EntityType;
import dev.rowgraph.ToMany;
import dev.rowgraph.testsupport.OnEveryDatabase;
import java.util.List;
import org.junit.jupiter.api.Test;

@OnEveryDatabase
class NamesTest extends SharedDatabase {
    private static final String LONG = "a_very_long_name_that_has_all_the_63_characters_postgres_allows";

    @Override
    void prepare() {
        given("""
                create table "InvoiceLine" ("CustomerID" int primary key, "HTMLBody" int, "UNIT_PRICE" int,
                    "Unit Price" int, "line2Text" int);
                create table "order" ("select" int primary key, "a""b`c'?;--" varchar(9), "größe" int, "名前" varchar(9), "%" int);
                create table "user" ("from" int primary key, "order" int, n int, k1 int, rn int,
                    foreign key ("order") references "order" ("select"));
                create table LONG (LONG int primary key, parent_id int,
                    constraint up foreign key (parent_id) references LONG (LONG));
                create table a_b (id int primary key, one int);
                create table axb (id int primary key, two int);

                create table country (code char(2) primary key);
                create table product (id int primary key, sku varchar(9) not null unique);
                create table agent (org int not null, id int not null, primary key (org, id));
                create table task (num int not null, name varchar(9) not null, parent_task_num int, parent_task_name varchar(9),
                    primary key (num, name), foreign key (parent_task_num, parent_task_name) references task (num, name));
                create table person (id int primary key, country_code char(2), birth_country_code char(2), reports_to int,
                    sku varchar(9), org int, agent_id int,
                    foreign key (country_code) references country (code),
                    foreign key (birth_country_code) references country (code),
                    foreign key (reports_to) references person (id),
                    foreign key (sku) references product (sku),
                    foreign key (org, agent_id) references agent (org, id));

                create table device (id int primary key);
                create table radio (id int primary key, device_id int unique, foreign key (device_id) references device (id));

                create table shop (id int primary key, reviews int);
                create table review (id int primary key, shop_id int, foreign key (shop_id) references shop (id));

                create table team (id int primary key);
                create table player (id int primary key, team_id int, foreign key (team_id) references team (id));
                create table category (id int primary key);
                create table loan (team_id int not null, player_id int not null, since date, primary key (team_id, player_id),
                    foreign key (team_id) references team (id), foreign key (player_id) references player (id));
                create table liked (team_id int, category_id int,
                    foreign key (team_id) references team (id), foreign key (category_id) references category (id));
                create table banned (id {identity}, team_id int not null, category_id int not null, unique (team_id, category_id),
                    foreign key (team_id) references team (id), foreign key (category_id) references category (id));
                create table stock (shop_id int not null, device_id int not null, amount int not null, primary key (shop_id, device_id),
                    foreign key (shop_id) references shop (id), foreign key (device_id) references device (id))
                """.replace("LONG", LONG));
    }

    @Test
    void namesAreSplitIntoWordsAndTheLaterOfTwoGetsASuffix() {
        assertThat(attributeNames("invoice_line"))
                .containsExactly("customerId", "htmlBody", "unitPrice", "unitPrice2", "line2Text");
    }

    @Test
    void reservedQuotedAndForeignNamesWorkInEveryStatement() {
        assertThat(attributeNames("order")).containsExactly("select", "aBC", "größe", "名前", "column");
        ToMany users = toMany("order", "usersByOrder");
        store.insertAll(
                List.of(row("order", "select", 1, "aBC", "x", "größe", 2, "名前", "名"), row("order", "select", 2)));
        store.insert(row("user", "from", 1, "order", 1, "n", 7, "k1", 8, "rn", 9));

        change(find("order", 1), "aBC", "y");
        List<Entity> orders = store.select(
                from("order").orderBy(column("order", "aBC").ascending()).include(users, page -> page.limit(1)));

        assertThat(texts(orders, "aBC")).containsExactly("y", "");
        assertThat(texts(orders.get(0).get(users), "n")).containsExactly("7");
        assertThat(store.delete(EntityType.of("order"), column("order", "名前").equalTo("名"), users))
                .isOne();
    }

    @Test
    void theLongestNamesWork() {
        String key = attributeNames(LONG).get(0);
        store.insertAll(List.of(row(LONG, key, 1), row(LONG, key, 2, "parentId", 1)));

        List<Entity> rows = store.select(from(LONG).include(toOne(LONG, "parent")));

        assertThat(text(rows.get(1).get(toOne(LONG, "parent")), key)).isEqualTo("1");
    }

    @Test
    void anUnderscoreIsNoWildcard() {
        assertThat(attributeNames("a_b")).containsExactly("id", "one");
    }

    @Test
    void toOnesAreNamedByTheirColumns() {
        assertThat(relationNames("person"))
                .containsExactlyInAnyOrder(
                        "country", "birthCountry", "reportsToRef", "product", "agent", "peopleByReportsTo");
        assertThat(relationNames("task")).containsExactlyInAnyOrder("parentTask", "tasksByParentTask");
    }

    @Test
    void inversesArePluralUnlessTheKeyIsUnique() {
        assertThat(relationNames("country")).containsExactlyInAnyOrder("people", "peopleByBirthCountry");
        assertThat(relationNames("product")).containsExactly("people");
        assertThat(relationNames("device")).containsExactlyInAnyOrder("radio", "stocks");
    }

    @Test
    void aColumnKeepsItsNameAgainstARelation() {
        assertThat(relationNames("shop")).containsExactlyInAnyOrder("reviewsByShopId", "stocks");
    }

    @Test
    void aJunctionGivesWayToADirectRelationAndTwoJunctionsToEachOther() {
        assertThat(relationNames("team"))
                .containsExactlyInAnyOrder(
                        "players",
                        "playersViaLoan",
                        "categoriesViaLiked",
                        "categoriesViaBanned",
                        "loans",
                        "likeds",
                        "banneds");
        assertThat(relationNames("player")).containsExactlyInAnyOrder("team", "teams", "loans");
    }
}
